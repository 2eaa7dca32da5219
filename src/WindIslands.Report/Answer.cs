using WindIslands.Farm;
using WindIslands.Formats.Results;

namespace WindIslands.Report;

/// <summary>The figures that open the page.</summary>
internal static class Answer
{
    private const int BreachesShown = 12;

    public static Html Of(StoredResult result)
    {
        var (study, headline) = (result.Study, result.Headline);
        var (net, gross) = (headline.Aep.NetMwh, headline.Aep.GrossMwh);
        var cost = Html.If(headline.Cost is not null, $" · cost {headline.Cost:#,0.##}");
        return $"""
            <section><p class="lead">{headline.Layout.Length:N0} × {study.Turbine.Name} · {study.Wake.Name} wake model ·
            at least {headline.CableMetres / 1000:N1} km of cable{cost}</p>
            <dl class="answer">
            {Tile("Energy", $"{net:N0} <small>MWh</small>", $"a year, or {headline.MeanPowerKw:N0} kW on average")}
            {Tile("Wake loss", $"{Math.Max(0, 1 - headline.Efficiency):0.00%}", $"of {gross:N0} MWh without wakes")}
            {Tile(
                "Capacity factor",
                $"{headline.CapacityFactor(study):0.0%}",
                $"of {headline.Layout.Length * study.Turbine.Power.Peak() / 1000:#,0.##} MW installed"
            )}
            {GainTile(result)}
            </dl>{Breaches(result.Breaches)}</section>
            """;
    }

    private static Html GainTile(StoredResult result)
    {
        if (result.Headline is not { Gain: { } gain, StartingMwh: { } starting } headline)
        {
            return Tile(
                "Constraints",
                $"{(result.Breaches.Length == 0 ? "All kept" : "Broken")}",
                $"{(result.Run is null ? "the layout was scored as given" : "no layout was given to compare with")}"
            );
        }

        var count = result.Study.Layout!.Positions.Length;
        var size = Html.If(count != headline.Layout.Length, $" of {Plural.Of(count, "turbine")}");
        return Tile(
            "Gain",
            $"{gain:+0.00%;−0.00%}",
            $"{headline.Aep.NetMwh - starting:+#,0;−#,0} MWh over your layout{size}"
        );
    }

    private static Html Tile(string label, Html figure, Html detail) =>
        $"<div><dt>{label}</dt><dd><strong>{figure}</strong>{detail}</dd></div>";

    private static Html? Breaches(string[] breaches) =>
        Html.If(
            breaches.Length > 0,
            $"""
            <div class="warning"><h3>This layout has {Plural.Of(breaches.Length, "violation")}</h3>
            <ul>{breaches.Take(BreachesShown).Select(breach => Html.Of($"<li>{breach}</li>"))}
            {Html.If(
                breaches.Length > BreachesShown,
                $"<li>and {breaches.Length - BreachesShown:N0} more, which result.json lists</li>"
            )}</ul></div>
            """
        );
}
