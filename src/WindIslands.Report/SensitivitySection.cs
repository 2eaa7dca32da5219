using WindIslands.Formats.Results;
using WindIslands.Search.Assessments;

namespace WindIslands.Report;

/// <summary>The same layouts under other assumptions.</summary>
internal static class SensitivitySection
{
    public static Html? Of(StoredResult result)
    {
        var headline = result.Headline;
        if (headline.Rescorings.Length == 0)
            return null;
        var studied = new Rescoring(result.Study.Wake.Name, 0, headline.Aep.NetMwh, headline.StartingMwh);
        Rescoring[] rows = [studied, .. headline.Rescorings];
        var isCompared = rows.All(row => row.Gain is not null);
        double Share(Rescoring row) =>
            isCompared ? row.Gain!.Value
            : studied.AepMwh > 0 ? row.AepMwh / studied.AepMwh - 1
            : 0;

        var (least, most) = (headline.Rescorings.Min(Share), headline.Rescorings.Max(Share));
        var (left, right) = (Math.Min(0, rows.Min(Share)), Math.Max(1e-4, rows.Max(Share)));
        Html Bar(double share) =>
            $"""
                <span class="bar"><i class="{(share < 0 ? "down" : "up")}"
                style="margin-left:{(Math.Min(0, share) - left) / (right - left):0.0%};width:{Math.Abs(share)
                    / (right - left):0.0%}"></i></span>
                """;
        Html Change(Rescoring row) => $"""{Bar(Share(row))}<b class="share">{Share(row):+0.00%;−0.00%;0.00%}</b>""";

        var table = isCompared
            ? Html.Table(
                ["Scored with", "Your layout (MWh)", "This layout (MWh)", "Gain"],
                rows.Select(row =>
                    new Html[] { Label(row, studied), $"{row.StartingMwh:N0}", $"{row.AepMwh:N0}", Change(row) }
                )
            )
            : Html.Table(
                ["Scored with", "Energy (MWh)", "Change"],
                rows.Select(row => new Html[] { Label(row, studied), $"{row.AepMwh:N0}", Change(row) })
            );
        var verdict = isCompared
            ? Html.Of(
                $"The gain of {studied.Gain:+0.00%;−0.00%} becomes <b>{least:+0.00%;−0.00%} to {most:+0.00%;−0.00%}</b>"
            )
            : Html.Of($"The energy changes by <b>{least:+0.00%;−0.00%} to {most:+0.00%;−0.00%}</b>");
        return $"""
            <section class="whole"><h2>How far the {(isCompared ? "gain" : "energy")} can be trusted</h2>
            <p>{verdict} under the other wake model, at its default settings, or with the wind rose turned by a few degrees.
            {(
                result.Run is null
                    ? ""
                    : "A search exploits the model that it is given, so count only on what holds in every row."
            )}</p>{table}</section>
            """;
    }

    private static Html Label(Rescoring row, Rescoring studied) =>
        ReferenceEquals(row, studied) ? Html.Of($"<b>The study ({row.WakeModel})</b>")
        : row.RoseTurnDegrees == 0 ? Html.Of($"The {row.WakeModel} model")
        : Html.Of($"Rose turned {row.RoseTurnDegrees:+0;−0}°");
}
