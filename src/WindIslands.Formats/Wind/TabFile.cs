using WindIslands.Farm.Wind;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>
/// WAsP's observed wind climate: a title; latitude, longitude and height; sector count, speed factor and direction offset; the
/// sectors' percentages; then a row per speed bin with its upper edge and its per mille within each sector.
/// </summary>
internal static class TabFile
{
    private static readonly NumberStyle DecimalComma = new(',');

    public static bool Recognises(InputFile file) =>
        Lines(file.HeadText).Take(3).ToList() is var lines
        && (Opens(lines, 0) || Opens(lines, 1))
        && (file.Name.EndsWith(".tab", StringComparison.OrdinalIgnoreCase) || HasSectorRow(file));

    public static WindTable Read(Source source, WindSettings settings)
    {
        var file = source.File;
        List<Line> lines = [.. Lines(file.ReadText())];
        if (!(Opens(lines, 0) && lines.Count > 2 && lines[2].Cells.Length == lines[1].Values[0]))
            lines.RemoveAt(0);
        if (lines.Count < 4)
            throw file.Fault("it ends before its speed bins. Export it again.");

        var count = (int)Row(lines[1], 0)[0];
        var (speedFactor, offset) = (lines[1].Values[1]!.Value, lines[1].Values[2]!.Value);
        if (speedFactor is <= 0 or > 100 || Math.Abs(offset) > 360)
            throw file.Fault(
                lines[1].Number,
                "the speed factor must be positive and the direction offset within 360°. Correct them."
            );
        if (lines[1].Values is [_, _, _, not 0])
            throw file.Fault(
                lines[1].Number,
                "the fourth number marks a variant of the format that is not read. Export plain speed bins."
            );
        if ((long)(lines.Count - 3) * 360 > Limits.WindCases)
            throw file.Fault(
                $"{Limits.Passed("wind cases (directions × speeds)", Limits.WindCases)}. Use wider speed bins."
            );

        var frequencies = Row(lines[2], count);
        var total = settings.Total(frequencies, cause => file.Fault(lines[2].Number, cause));
        double[][] bins = [.. lines.Skip(3).Select(line => Row(line, count + 1)).OrderBy(bin => bin[0])];
        if (bins.DistinctBy(bin => bin[0]).Count() < bins.Length || bins[^1][0] > 1000)
            throw file.Fault("a speed bin is given twice, or is impossibly fast. Correct the first column.");

        var factor = speedFactor * settings.Unit(null) * settings.Lift(lines[0].Values[2]);
        double[] speeds = [.. bins.Select((bin, i) => (bin[0] + (i > 0 ? bins[i - 1][0] : 0)) / 2 * factor)];
        double[] sums = [.. frequencies.Select((_, sector) => bins.Sum(bin => bin[sector + 1]))];
        if (sums.Where((sum, sector) => sum == 0 && frequencies[sector] > 0).Any())
            throw file.Fault("a sector has a frequency but no speeds. The file may be cut off: export it again.");
        var whole = Math.Pow(10, Math.Ceiling(Math.Log10(sums.Max() / 1.01)));
        if (whole <= 1000 && sums.Any(sum => sum > 0 && sum < 0.99 * whole))
            source.Warn(
                "some sectors' bins do not sum to 1000 and were normalised. Unless they are counts, the file is cut off."
            );

        var sectors = new Sectors(count, offset);
        settings.NoteSpreading(sectors);
        source.Assume("speeds", "the midpoints of the file's bins");
        double[][] probabilities =
        [
            .. sums.Select(
                (sum, sector) =>
                    bins.Select(bin => sum > 0 ? frequencies[sector] / total * bin[sector + 1] / sum : 0).ToArray()
            ),
        ];
        return Rose.OfHistograms(sectors, speeds, probabilities, settings.Spreading);

        double[] Row(Line line, int length)
        {
            if (length > 0 && line.Cells.Length != length)
                throw file.Fault(
                    line.Number,
                    $"it has {line.Cells.Length} numbers where {length} are needed. Is the file cut off?"
                );
            var bad = Array.FindIndex(line.Values, value => value is null || (length > 0 && value is < 0 or > 1e15));
            return bad < 0
                ? [.. line.Values.Select(value => value!.Value)]
                : throw file.Fault(
                    line.Number,
                    $"'{Wording.Short(line.Cells[bad])}' is negative or not a number. Correct it."
                );
        }
    }

    /// <summary>Whether the line of the position and that of the sector count start here.</summary>
    private static bool Opens(List<Line> lines, int at) =>
        lines.Count > at + 1
        && lines[at].Values is [not null, not null, not null, ..]
        && lines[at + 1].Values is [>= 1 and <= 360 and var count, not null, not null, .. { Length: < 2 }]
        && double.IsInteger(count);

    /// <summary>
    /// Without the extension, the next two lines must fit too, so that a three-column table is not taken for this format.
    /// </summary>
    private static bool HasSectorRow(InputFile file) =>
        Lines(file.HeadText).Take(5).ToList() is var lines
        && Enumerable
            .Range(0, 2)
            .Any(at =>
                Opens(lines, at)
                && lines.Count > at + 3
                && lines[at + 2].Cells.Length == lines[at + 1].Values[0]
                && lines[at + 3].Cells.Length == lines[at + 2].Cells.Length + 1
            );

    private static IEnumerable<Line> Lines(string text) =>
        text.ReplaceLineEndings("\n")
            .Split('\n')
            .Select((line, i) => new Line(i + 1, Cells(line)))
            .Where(line => line.Cells.Length > 0);

    private static string[] Cells(string line) =>
        line.Split([' ', '\t', ';', '"', '\u00A0'], StringSplitOptions.RemoveEmptyEntries) is var spaced
        && (spaced.Length == 1 && line.Count(',') > 1 || (line.Contains('.') && line.Contains(',')))
            ? line.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            : spaced;

    private sealed record Line(int Number, string[] Cells)
    {
        public double?[] Values =>
            field ??= [.. Cells.Select(cell => (cell.Contains(',') ? DecimalComma : NumberStyle.Point).Parse(cell))];
    }
}
