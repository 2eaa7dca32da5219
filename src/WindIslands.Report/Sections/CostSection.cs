using WindIslands.Farm;
using WindIslands.Farm.Costs;
using WindIslands.Formats.Cables;
using WindIslands.Formats.Results;
using WindIslands.Report.Markup;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Sections;

/// <summary>A project's costs by what they buy, and its cables by type.</summary>
internal static class CostSection
{
    private const double MetresPerKm = 1000;

    /// <summary>Null where the study has neither project costs nor cables.</summary>
    public static Html? Of(StoredResult result)
    {
        var (costs, cables) = (Breakdown(result), Cables(result));
        if (costs is null && cables is null)
            return null;
        var title = costs is null ? "Cables" : "Costs";
        return $"""<section class="whole"><h2>{title}</h2><div class="pair">{costs}{cables}</div></section>""";
    }

    private static Html? Breakdown(StoredResult result)
    {
        if (result.Headline is not { CostParts: { } parts, Cost: { } capital } headline)
            return null;
        var (project, own) = (result.Study.CostModel().Project!, headline.StartingCostParts);
        var (unit, remark) = Money.ScaleFor(capital);
        var hasLcoe = headline.Lcoe is not null;
        (string Name, double Cost, double? Own)[] bought =
        [
            ("Turbines", parts.Turbines, own?.Turbines),
            ("Foundations", parts.Foundations, own?.Foundations),
            ("Array cables", parts.Cables, own?.Cables),
            ("Fixed", parts.Fixed, own?.Fixed),
        ];
        List<Html[]> rows =
        [
            .. bought
                .Where(part => part.Cost > 0)
                .Select(part => Row($"{part.Name}", part.Cost, part.Own, PerMwh(part.Cost, 0))),
            Row($"<b>Capital</b>", capital, headline.StartingCost, PerMwh(capital, 0)),
        ];
        if (headline.YearlyCost is { } yearly)
            rows.Add(Row($"Running, each year", yearly, headline.StartingYearlyCost, PerMwh(0, yearly)));
        if (hasLcoe)
            rows.Add([$"<b>Cost of energy</b>", $"", .. Own<Html>($""), $"<b>{headline.Lcoe:#,0.00}</b>"]);
        var table = Elements.Table(["", $"Cost{remark}", .. Own("Your design"), .. OfEnergy("Per MWh")], rows);
        return hasLcoe
            ? Elements.Figure("What the energy costs", table, Terms(result))
            : Elements.Figure("What the farm costs", table);

        double PerMwh(double once, double eachYear) => project.FinancesOf(once, eachYear).Lcoe(headline.AepMwh);

        T[] Own<T>(T cell) => own is null ? [] : [cell];

        T[] OfEnergy<T>(T cell) => hasLcoe ? [cell] : [];

        Html[] Row(Html name, double cost, double? before, double perMwh) =>
            [name, $"{cost / unit:N2}", .. Own<Html>($"{before / unit:N2}"), .. OfEnergy<Html>($"{perMwh:#,0.00}")];
    }

    private static Html Terms(StoredResult result)
    {
        var cost = result.Study.Cost!;
        var years = Plural.Of(cost.Integer(ProjectCost.Years), "year");
        var losses = cost.Number(ProjectCost.Losses);
        var delivered =
            losses > 0 ? Html.Of($"wakes and {losses:0.##%} of other losses") : $"wakes, with no other losses";
        var flaw = Html.If(
            result.Headline.StartingFeasible == false,
            $"Your design breaks a rule of the study: evaluate says which."
        );
        return $"""
            <p>The capital is repaid over {years} at {cost.Number(
                ProjectCost.DiscountRate
            ):0.##%}. Energy is counted after {delivered}. {flaw}</p>
            """;
    }

    private static Html? Cables(StoredResult result)
    {
        if (
            result
            is not { Headline: { Cables: { } cables, Substations: { } substations } headline, Study.Cables: { } rules }
        )
            return null;
        var isPriced = !rules.Types.All(CableTypeReader.IsUnpriced);
        var (unit, remark) = Money.ScaleFor(headline.Cost ?? headline.CableCost ?? 0);
        var byType = cables.ToLookup(cable => cable.Type);
        Html[][] rows =
        [
            .. rules.Types.Select(type => Row($"{type.Name}", [.. byType[type.Name]])),
            Row($"<b>All</b>", cables),
        ];
        string[] costHeading = isPriced ? [$"Cost{remark}"] : [];
        var table = Elements.Table(["Type", "Cables", "km", .. costHeading], rows);

        var served = substations.Select(one =>
            Html.Of($"{one.Name} takes {Plural.Of(one.Turbines, "turbine")} on {Plural.Of(one.Feeders, "feeder")}. ")
        );
        var own = Html.If(
            headline.StartingCableMetres is not null,
            $"Your design has {headline.StartingCableMetres / MetresPerKm:N1} km. "
        );
        var outside = Html.If(
            headline.CablesLeaveBoundary == true,
            $"Cables cannot keep inside the boundary, and were allowed outside it where they must."
        );
        return Elements.Figure("Array cables by type", table, $"<p>{served}{own}{outside}</p>");

        Html[] Row(Html name, CableEntry[] some)
        {
            Html[] cost = isPriced ? [$"{some.Sum(cable => cable.Cost) / unit:N2}"] : [];
            return [name, $"{some.Length:N0}", $"{some.Sum(cable => cable.Metres) / MetresPerKm:N1}", .. cost];
        }
    }
}
