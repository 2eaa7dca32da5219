using WindIslands.Formats.Results;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Sections;

/// <summary>The sound at the receptors that are nearest to their limits.</summary>
internal static class NoiseSection
{
    private const int MostRows = 12;

    /// <summary>Null where the study has no receptors.</summary>
    public static Html? Of(StoredResult result)
    {
        if (result is not { Headline.Noise: [_, ..] receptors, Study.Noise: { } limits })
            return null;

        var rows = receptors.OrderBy(receptor => receptor.MarginDb).Take(MostRows).Select(Cells);
        var rest = Html.If(
            receptors.Length > MostRows,
            $"These are the {MostRows} of {receptors.Length:N0} with the least margin; result.json has all."
        );
        return $"""
            <section class="whole"><h2>Noise</h2>
            <p>A screening by ISO 9613-2's general method, with every receptor downwind of every turbine,
            a ground factor of {limits.Ground}, {limits.Temperature} °C and {limits.Humidity}% humidity.
            It leaves out terrain, barriers and penalties for tones. {rest}</p>
            {Elements.Table(["Receptor", "Level, dB(A)", "Limit, dB(A)", "Margin, dB"], rows)}</section>
            """;
    }

    private static Html[] Cells(NoiseEntry receptor) =>
        [
            $"{receptor.Name}",
            $"{receptor.LevelDba:0.00}",
            $"{receptor.LimitDba:0.##}",
            $"{receptor.MarginDb:0.00;−0.00;0.00}",
        ];
}
