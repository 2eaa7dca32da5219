using WindIslands.Farm;
using WindIslands.Farm.Costs;
using WindIslands.Formats.Results;
using WindIslands.Report.Markup;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Sections;

/// <summary>A project's costs by what they buy.</summary>
internal static class CostSection
{
    /// <summary>Null where the study has no project costs.</summary>
    public static Html? Of(StoredResult result)
    {
        if (result.Headline is not { CostParts: { } parts, Cost: { } capital } headline)
            return null;
        var (project, own) = (result.Study.CostModel().Project!, headline.StartingCostParts);
        var money = result.Study.Money();
        var (unit, remark) = money.ScaleFor(capital);
        var hasLcoe = headline.Lcoe is not null;
        (string Name, double Cost, double? Own)[] bought =
        [
            ("Turbines", parts.Turbines, own?.Turbines),
            ("Foundations", parts.Foundations, own?.Foundations),
            ("Array cables", parts.Cables, own?.Cables),
            ("Substations", parts.Substations, own?.Substations),
            ("Export cables", parts.ExportCables, own?.ExportCables),
            ("Fixed", parts.Fixed, own?.Fixed),
        ];
        List<Html?[]> rows =
        [
            .. bought
                .Where(part => part.Cost > 0)
                .Select(part => Row($"{part.Name}", part.Cost, part.Own, PerMwh(part.Cost, 0))),
            Row($"<b>Capital</b>", capital, headline.StartingCost, PerMwh(capital, 0)),
        ];
        if (headline.YearlyCost is { } yearly)
            rows.Add(Row($"Running, each year", yearly, headline.StartingYearlyCost, PerMwh(0, yearly)));
        if (hasLcoe)
            rows.Add([$"<b>Cost of energy</b>", $"", Html.If(own is not null, $""), $"<b>{headline.Lcoe:#,0.00}</b>"]);
        var table = Elements.Table(
            [
                "",
                $"Cost{remark}",
                own is null ? null : "Your design",
                hasLcoe ? (money.Currency is null ? "Per MWh" : money.Per("MWh")) : null,
            ],
            rows
        );
        var figure = hasLcoe
            ? Elements.Figure("What the energy costs", table, Terms(result))
            : Elements.Figure("What the farm costs", table);
        return $"""<section class="whole"><h2>Costs</h2>{figure}</section>""";

        double PerMwh(double once, double eachYear) =>
            project.FinancesOf(once, eachYear).YearlyCost / Math.Max(headline.NetMwh, double.Epsilon);

        Html?[] Row(Html name, double cost, double? before, double perMwh) =>
            [
                name,
                $"{cost / unit:N2}",
                Html.If(own is not null, $"{before / unit:N2}"),
                Html.If(hasLcoe, $"{perMwh:#,0.00}"),
            ];
    }

    private static Html Terms(StoredResult result)
    {
        var cost = result.Study.Cost!;
        var years = Plural.Of(cost.Integer(ProjectCost.Years), "year");
        var flaw = Html.If(
            result.Headline.StartingFeasible == false,
            $"Your design breaks a rule of the study: evaluate says which."
        );
        return $"""
            <p>The capital is repaid over {years} at {cost.Number(
                ProjectCost.DiscountRate
            ):0.##%}. The energy is the net one, {result.Headline.NetMwh:N0} MWh a year. {flaw}</p>
            """;
    }
}
