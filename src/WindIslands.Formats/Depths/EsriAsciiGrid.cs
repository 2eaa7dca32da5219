using System.Globalization;
using System.Text.RegularExpressions;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Depths;

/// <summary>
/// An Esri ASCII raster: a key and a number on each first line, and then the cells' values from the north-west.
/// </summary>
internal sealed partial class EsriAsciiGrid : IDepthFormat
{
    private const string Blanks = " \t";

    public string Name => "an Esri ASCII grid";

    public bool Recognises(InputFile file) => StartPattern().IsMatch(file.HeadText);

    public DepthData Read(Source source)
    {
        var file = source.File;
        Dictionary<string, double> header = [];
        List<float> values = [];
        using var lines = new LineReader(file);
        while (lines.TryReadFilled(out var line))
        {
            if (values.Count == 0 && KeyPattern().Match(line.ToString()) is { Success: true } entry)
            {
                header[entry.Groups[1].Value.ToLowerInvariant()] = NumberIn(
                    entry.Groups[2].ValueSpan,
                    file,
                    lines.Number
                );
                continue;
            }
            var noData = header.GetValueOrDefault("nodata_value", double.NaN);
            foreach (var range in line.SplitAny(Blanks))
            {
                if (!line[range].IsEmpty && NumberIn(line[range], file, lines.Number) is var value)
                    values.Add(DepthPoints.Sounding(value == noData ? null : value));
            }
            if (values.Count > Limits.DepthPoints)
                throw file.Fault(
                    $"{Limits.Passed("cells", Limits.DepthPoints)}. Clip it to the site, or make it coarser."
                );
        }

        var (columns, rows) = (Need("ncols"), Need("nrows"));
        if (
            columns < 2
            || rows < 2
            || !double.IsInteger(columns)
            || columns * rows != values.Count
            || !double.IsInteger(rows)
        )
            throw file.Fault(
                $"it has {values.Count:N0} values for {columns} × {rows} cells. If it was cut off, export it again."
            );
        float[] fromSouth = [.. values.Chunk((int)columns).Reverse().SelectMany(row => row)];
        return new(new(Centres("x", (int)columns), Centres("y", (int)rows), fromSouth), SystemBeside(file));

        double Need(string key) =>
            header.TryGetValue(key, out var value) && ValidRanges.Coordinate.Contains(value)
                ? value
                : throw file.Fault($"its header has no {key}. Export it again.");

        double[] Centres(string axis, int count)
        {
            var size = header.ContainsKey($"d{axis}") ? Need($"d{axis}") : Need("cellsize");
            var first = header.ContainsKey($"{axis}llcenter")
                ? Need($"{axis}llcenter")
                : Need($"{axis}llcorner") + size / 2;
            return first + size > first
                ? [.. Enumerable.Range(0, count).Select(index => first + index * size)]
                : throw file.Fault("its cells have no size. Export it again.");
        }
    }

    private static double NumberIn(ReadOnlySpan<char> text, InputFile file, long line) =>
        double.TryParse(
            text.ToString().Replace(',', '.'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        )
            ? number
            : throw file.Fault(line, $"'{MessageText.Shorten(text.ToString())}' is not a number. Correct it.");

    private static CoordinateSystem? SystemBeside(InputFile file)
    {
        var path = Path.ChangeExtension(file.FullPath, ".prj");
        return File.Exists(path) && InputFile.At(path) is var prj ? CrsParser.Parse(prj.ReadText(), prj.Fault) : null;
    }

    [GeneratedRegex(@"^(ncols|nrows)\s", RegexOptions.IgnoreCase)]
    private static partial Regex StartPattern();

    [GeneratedRegex(
        @"^\s*(ncols|nrows|[xy]ll(?:corner|center)|cellsize|d[xy]|nodata_value)\s+(\S+)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex KeyPattern();
}
