using WindIslands.Farm;
using WindIslands.Farm.Cables;
using WindIslands.Formats.Results;
using WindIslands.Report.Markup;
using WindIslands.Search.Objectives;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Sections;

/// <summary>The figures that open the page, and any violations.</summary>
internal static class HeadlineSection
{
    private const int MostViolationsShown = 12;
    private const int TilesInRow = 4;
    private const double MetresPerKm = 1000;
    private const double KwPerMw = 1000;

    public static Html Of(StoredResult result) =>
        $"""
            <section>{Lead(result)}
            <dl class="headline">{Tiles(result)}</dl>{Neighbours(result.Headline)}
            {Breaches(result.Headline.Violations, count => $"This layout has {count}")}
            {Breaches(result.Headline.Exemptions ?? [], count => $"Built turbines are exempt from {count}")}</section>
            """;

    /// <summary>Money leads where it is the first objective, and a gain leads its row on a front.</summary>
    private static Html?[] Tiles(StoredResult result)
    {
        var comparison = new Comparison(result);
        var money = MoneyTiles(result.Headline, comparison);
        var gain = comparison.EnergyTile(money is [] ? "Gain" : "Gain in energy");
        Html[] figures = [EnergyTile(result.Headline), WakeLossTile(result.Headline), .. CapacityFactorTiles(result)];
        Html[] energy =
            gain is not null && result.Front.Length > 0
                ? [gain, .. figures]
                : [.. figures, gain ?? ConstraintsTile(result)];
        return result.Study.Objectives[0] is LcoeObjective or NpvObjective
            ? [.. money, .. energy]
            : [.. energy, .. money];
    }

    /// <summary>One row, or none under any cost model but the project's.</summary>
    private static Html[] MoneyTiles(ResultDocument headline, Comparison comparison)
    {
        if (headline is not { Lcoe: { } lcoe, Cost: { } capital, YearlyCost: { } yearly })
            return [];
        Html?[] tiles =
        [
            comparison.MoneyTile(),
            Elements.Tile("Cost of energy", $"{lcoe:#,0.00} <small>per MWh</small>", $"levelised over the farm's life"),
            headline.Npv is { } npv
                ? Elements.Tile("Net present value", Money.Short(npv), $"at the study's price")
                : null,
            Elements.Tile("Capital", Money.Short(capital), $"for {Plural.Of(headline.Turbines, "turbine")}"),
            headline.CostParts?.Cables is > 0 and var cableCost
                ? Elements.Tile(
                    "Array cables",
                    Money.Short(cableCost),
                    $"for {headline.CableMetres / MetresPerKm:N1} km"
                )
                : null,
            Elements.Tile("Running costs", Money.Short(yearly), $"a year"),
        ];
        return [.. tiles.OfType<Html>().Take(TilesInRow)];
    }

    private static Html Lead(StoredResult result)
    {
        var (study, headline) = (result.Study, result.Headline);
        var cost = Html.If(headline is { Cost: not null, Lcoe: null }, $" · cost {headline.Cost:#,0.##}");
        var what = study.Part<CableRules>() is null ? "as a spanning tree" : "of cable";
        var which = Html.If(result.Front.Length > 0, $"Layout 1 of the front: ");
        return $"""
            <p class="lead">{which}{Fleet(result)} · {study.Wake.Name} wake model ·
            {headline.CableMetres / MetresPerKm:N1} km {what}{cost}</p>
            """;
    }

    private static Html Fleet(StoredResult result)
    {
        var counts = result.Layout.CountBy(turbine => turbine.Type).OrderBy(type => type.Key);
        return Html.Join(
            " and ",
            counts.Select(type => Html.Of($"{type.Value:N0} × {result.Study.Types()[type.Key].Name}"))
        );
    }

    private static Html? Neighbours(ResultDocument headline) =>
        Html.If(
            headline.LostToNeighboursMwh is not null,
            $"""
            <p>The neighbours' wakes take <b>{headline.LostToNeighboursMwh:N0} MWh</b> a year from this farm, which is
            part of its wake loss. Its own take <b>{headline.TakenFromNeighboursMwh:N0} MWh</b> from them.</p>
            """
        );

    private static Html EnergyTile(ResultDocument headline) =>
        Elements.Tile(
            "Energy",
            $"{headline.AepMwh:N0} <small>MWh</small>",
            $"a year, or {headline.MeanPowerKw:N0} kW on average"
        );

    private static Html WakeLossTile(ResultDocument headline) =>
        Elements.Tile(
            "Wake loss",
            $"{1 - headline.Efficiency:0.00%}",
            $"of {headline.GrossAepMwh:N0} MWh without wakes"
        );

    /// <summary>None where a type has no rating.</summary>
    private static Html[] CapacityFactorTiles(StoredResult result)
    {
        var ratings = Array.ConvertAll(result.Study.Types(), type => type.CapacityKw());
        var ratedKw = result.Layout.Sum(turbine => ratings[turbine.Type]);
        var factor = result.Headline.MeanPowerKw / ratedKw;
        return double.IsFinite(factor)
            ? [Elements.Tile("Capacity factor", $"{factor:0.0%}", $"of {ratedKw / KwPerMw:#,0.##} MW installed")]
            : [];
    }

    private static Html ConstraintsTile(StoredResult result)
    {
        var verdict = result.Headline switch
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
