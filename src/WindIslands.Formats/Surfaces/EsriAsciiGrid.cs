using System.Globalization;
using System.Text.RegularExpressions;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Surfaces;

/// <summary>
/// An Esri ASCII raster: a key and a number on each first line, and then the cells' values from the north-west.
/// </summary>
internal sealed partial class EsriAsciiGrid : ISurfaceFormat
{
    private const string Blanks = " \t";

    /// <summary>The format's own, for a header that names none.</summary>
    private const double DefaultNoData = -9999;

    public string Name => "an Esri ASCII grid";

    public bool Recognises(InputFile file) => StartPattern().IsMatch(file.HeadText);

    public SurfaceData Read(Source source, Surface surface)
    {
        var file = source.File;
        var prj =
            Path.ChangeExtension(file.FullPath, ".prj") is var path && File.Exists(path) ? InputFile.At(path) : null;
        var system = prj is null ? null : CrsParser.Parse(prj.ReadText(), prj.Fault);
        double? ofPrj = ArcInfoPrj.Of(prj?.ReadText() ?? "") is { HasValuesInFeet: true } ? Units.MetresPerFoot : null;
        var metresPerUnit = Surface.StatedUnit(source) ?? ofPrj ?? Surface.UnnamedUnit(system, source);
        if (metresPerUnit == ofPrj)
            source.Assume("unit", "feet, by its .prj, converted to metres");
        Dictionary<string, double> header = [];
        List<float> values = [];
        foreach (var (number, text) in TextLines.OfGrid(file))
        {
            var line = text.AsSpan();
            if (values.Count == 0 && KeyPattern().Match(text) is { Success: true } entry)
            {
                header[entry.Groups[1].Value.ToLowerInvariant()] = NumberIn(entry.Groups[2].ValueSpan, file, number);
                continue;
            }
            var noData = header.GetValueOrDefault("nodata_value", DefaultNoData);
            foreach (var range in line.SplitAny(Blanks))
            {
                if (!line[range].IsEmpty && NumberIn(line[range], file, number) is var value)
                    values.Add(SurfacePoints.Metres(value == noData ? double.NaN : value * metresPerUnit));
            }
            if (values.Count > Limits.SurfacePoints)
                throw file.Fault(
                    $"{Limits.Passed("cells", Limits.SurfacePoints)}. Clip it to the site, or make it coarser."
                );
        }

        var (columns, rows) = (Need("ncols"), Need("nrows"));
        var areCounts = Array.TrueForAll([columns, rows], (double count) => count >= 2 && double.IsInteger(count));
        if (!areCounts || columns * rows != values.Count)
            throw file.Fault(
                $"it has {values.Count:N0} values for {columns} × {rows} cells. If it was cut off, export it again."
            );
        float[] fromSouth = [.. values.Chunk((int)columns).Reverse().SelectMany(row => row)];
        return new(new(Centres("x", (int)columns), Centres("y", (int)rows), fromSouth), system);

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

    [GeneratedRegex(@"^(ncols|nrows)\s", RegexOptions.IgnoreCase)]
    private static partial Regex StartPattern();

    [GeneratedRegex(
        @"^\s*(ncols|nrows|[xy]ll(?:corner|center)|cellsize|d[xy]|nodata_value)\s+(\S+)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex KeyPattern();
}
