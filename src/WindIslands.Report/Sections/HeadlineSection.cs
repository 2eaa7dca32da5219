using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Report.Markup;
using WindIslands.Search.Assessments;
using WindIslands.Search.Objectives;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Sections;

/// <summary>The figures that open the page, and any violations.</summary>
internal sealed class HeadlineSection(StoredResult result)
{
    private const int MostViolationsShown = 12;
    private const int TilesInRow = 4;
    private const double MetresPerKm = 1000;
    private const double KwPerMw = 1000;

    private ResultDocument Headline => result.Headline;

    public Html Draw() =>
        $"""
            <section>{Lead()}
            <dl class="headline">{Tiles()}</dl>{Neighbours()}
            {Breaches(Headline.Violations, count => $"This layout has {count}")}
            {Breaches(Headline.Exemptions ?? [], count => $"Built turbines are exempt from {count}")}</section>
            """;

    /// <summary>Money leads where it is the first objective, and a gain leads its row on a front.</summary>
    private Html?[] Tiles()
    {
        var comparison = new Comparison(result);
        var money = MoneyTiles(comparison);
        var gain = comparison.EnergyTile(
            Headline.NetAepMwh is not null ? "Gain in net energy"
            : money is [] ? "Gain"
            : "Gain in energy"
        );
        Html[] figures = [EnergyTile(), P90Tile() ?? WakeLossTile(), .. CapacityFactorTiles()];
        Html[] energy =
            gain is not null && result.Front.Length > 0 ? [gain, .. figures] : [.. figures, gain ?? ConstraintsTile()];
        return result.Study.Objectives[0] is FinanceObjective ? [.. money, .. energy] : [.. energy, .. money];
    }

    /// <summary>One row, or none under any cost model but the project's.</summary>
    private Html[] MoneyTiles(Comparison comparison)
    {
        if (Headline is not { Lcoe: { } lcoe, Cost: { } capital, YearlyCost: { } yearly })
            return [];
        var money = result.Study.Money();
        Html?[] tiles =
        [
            comparison.MoneyTile(),
            Elements.Tile("Cost of energy", MoneyMarkup.InTile(money.PerMwh(lcoe)), $"levelised over the farm's life"),
            Headline.Npv is { } npv ? Elements.Tile("Net present value", Sum(npv), $"at the study's price") : null,
            Elements.Tile("Capital", Sum(capital), $"for {Plural.Of(Headline.Turbines, "turbine")}"),
            Headline.CostParts?.Cables is > 0 and var cableCost
                ? Elements.Tile("Array cables", Sum(cableCost), $"for {Headline.CableMetres / MetresPerKm:N1} km")
                : null,
            Elements.Tile("Running costs", Sum(yearly), $"a year"),
        ];
        return [.. tiles.OfType<Html>().Take(TilesInRow)];

        Html Sum(double sum) => MoneyMarkup.InTile(money.Sum(sum));
    }

    private Html Lead()
    {
        var study = result.Study;
        var cost = Html.If(
            Headline is { Cost: not null, Lcoe: null },
            $" · cost {study.Money().Sum(Headline.Cost ?? 0)}"
        );
        var what = study.HasCables() ? "of cable" : "as a spanning tree";
        var which = Html.If(result.Front.Length > 0, $"Layout 1 of the front: ");
        return $"""
            <p class="lead">{which}{Types()} · {study.Wake.Name} wake model ·
            {Headline.CableMetres / MetresPerKm:N1} km {what}{cost}</p>
            """;
    }

    private Html Types()
    {
        var counts = result.Layout.CountBy(turbine => turbine.Type).OrderBy(type => type.Key);
        return Html.Join(
            " and ",
            counts.Select(type => Html.Of($"{type.Value:N0} × {result.Study.Types()[type.Key].Name}"))
        );
    }

    private Html? Neighbours() =>
        Html.If(
            Headline.LostToNeighboursMwh is not null,
            $"""
            <p>The neighbours' wakes take <b>{Headline.LostToNeighboursMwh:N0} MWh</b> a year from this farm, which is
            part of its wake loss. Its own take <b>{Headline.TakenFromNeighboursMwh:N0} MWh</b> from them.</p>
            """
        );

    private Html EnergyTile() =>
        Headline.NetAepMwh is { } net
            ? Elements.Tile(
                "Net energy (P50)",
                $"{net:N0} <small>MWh</small>",
                $"a year, after losing {1 - Headline.Efficiency:0.0%} to wakes and {(Headline.AepMwh > 0 ? 1 - net / Headline.AepMwh : 0):0.0%} beyond{(result.Study.StatedLosses() is { Rows: [_, ..] } ? "" : ", with no availability or the like")}"
            )
            : Elements.Tile(
                "Energy after wakes",
                $"{Headline.AepMwh:N0} <small>MWh</small>",
                $"a year, or {Headline.MeanPowerKw:N0} kW on average, with no other losses"
            );

    private Html? P90Tile() =>
        Headline.Exceedance is [var shortest, .., var longest]
            ? Elements.Tile(
                "Net energy (P90)",
                $"{longest.P90Mwh:N0} <small>MWh</small>",
                $"a year over {longest.Years} years, and {shortest.P90Mwh:N0} in any one"
            )
            : null;

    private Html WakeLossTile() =>
        Elements.Tile(
            "Wake loss",
            $"{1 - Headline.Efficiency:0.00%}",
            $"of {Headline.GrossAepMwh:N0} MWh without wakes"
        );

    /// <summary>None where a type has no rating.</summary>
    private Html[] CapacityFactorTiles()
    {
        var ratings = Array.ConvertAll(result.Study.Types(), type => type.CapacityKw());
        var ratedKw = result.Layout.Sum(turbine => ratings[turbine.Type]);
        var factor = Assessment.MeanKw(Headline.NetMwh) / ratedKw;
        var label = Headline.NetAepMwh is null ? "Capacity factor after wakes" : "Net capacity factor";
        return double.IsFinite(factor)
            ? [Elements.Tile(label, $"{factor:0.0%}", $"of {ratedKw / KwPerMw:#,0.##} MW installed")]
            : [];
    }

    private Html ConstraintsTile()
    {
        var verdict = Headline switch
        {
            { Feasible: false } => "Broken",
            { Exemptions: null } => "All kept",
            _ => "Kept by new turbines",
        };
        var whyNoGain = result switch
        {
            { Run: null } => "the layout was scored as given",
            { Study.Layout: null } => "no layout was given to compare with",
            { Headline.StartingAepMwh: > 0, Study.Layout: { } own } =>
                $"no gain is given over your {Plural.Of(own.Turbines.Count, "turbine")}",
            _ => "your layout could not be scored",
        };
        return Elements.Tile("Constraints", $"{verdict}", $"{whyNoGain}");
    }

    private static Html? Breaches(ViolationEntry[] violations, Func<string, string> heading)
    {
        if (violations.Length == 0)
            return null;

        var shown = violations.Take(MostViolationsShown).Select(each => Html.Of($"<li>{each.Message}</li>"));
        var unshown = violations.Length - MostViolationsShown;
        var rest = Html.If(unshown > 0, $"<li>and {unshown:N0} more, which result.json lists</li>");
        return $"""
            <div class="warning"><h3>{heading(Plural.Of(violations.Length, "violation"))}</h3>
            <ul>{shown}
            {rest}</ul></div>
            """;
    }
}
