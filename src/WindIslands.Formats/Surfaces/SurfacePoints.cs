using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Surfaces;

/// <summary>Makes a grid of depths or heights that come as a list of points, in any order and with any left out.</summary>
internal static class SurfacePoints
{
    /// <summary>No sea is deeper, and no mountain higher.</summary>
    private const double MostMetres = 11_000;

    /// <summary>A gap between lines that is so many times the usual one has no data.</summary>
    private const double WideGap = 2.5;

    private static readonly double[] UsualCodes = [-9999, 9999, -999, -999.9];

    /// <summary>NaN for what can be neither depth nor height.</summary>
    public static float Metres(double metres) => Math.Abs(metres) < MostMetres ? (float)metres : float.NaN;

    /// <summary>
    /// For a file that declares no value for gaps. A usual code is one where it stands apart from all other values.
    /// </summary>
    public static double[] WithoutCodes(double[] values, Source source)
    {
        var codes = Array.FindAll(UsualCodes, code =>
            values.Any(value => (float)value == (float)code)
            && values.Where(value => double.IsFinite(value) && (float)value != (float)code) is var others
            && others.Any()
            && !others.Any(value => value / code is > 0.5 and < 2)
        );
        foreach (var code in codes)
            source.Assume("gaps", $"{code} is taken for no data, since no other value is near it");
        return Array.ConvertAll(values, value => codes.Any(code => (float)value == (float)code) ? double.NaN : value);
    }

    public static SurfaceGrid ToGrid(
        IReadOnlyList<(Point Position, float Metres)> points,
        Surface surface,
        FaultFactory fault
    )
    {
        var xs = Axis(points.Select(point => point.Position.X));
        var ys = Axis(points.Select(point => point.Position.Y));
        if (xs.Length < 2 || ys.Length < 2 || (long)xs.Length * ys.Length > Limits.SurfacePoints)
            throw NoGrid();

        var metres = new float[xs.Length * ys.Length];
        Array.Fill(metres, float.NaN);
        HashSet<int> given = [];
        foreach (var (position, value) in points)
        {
            var index = Array.BinarySearch(ys, position.Y) * xs.Length + Array.BinarySearch(xs, position.X);
            if (!given.Add(index) && !metres[index].Equals(value))
                throw fault($"it has two {surface.Noun}s at {position.X}, {position.Y}. Keep one.");
            metres[index] = value;
        }

        // On a grid most points have another beside them to the east, and among soundings hardly any do.
        return 2 * given.Count(index => given.Contains(index + 1)) >= given.Count
            ? new(xs, ys, metres)
            : throw NoGrid();

        InputException NoGrid() =>
            fault(
                $"its points do not form a grid along x and y, of at most {Limits.SurfacePoints:N0} points. "
                    + "Interpolate them onto one in a GIS."
            );
    }

    /// <summary>With a line of no data in each wide gap, so that nothing is interpolated across that.</summary>
    private static double[] Axis(IEnumerable<double> coordinates)
    {
        double[] ticks = [.. coordinates.Distinct().Order()];
        var gaps = ticks.Zip(ticks.Skip(1), (from, to) => (From: from, Width: to - from)).ToArray();
        var usual = gaps.Select(gap => gap.Width).Order().ElementAtOrDefault(gaps.Length / 2);
        var empty = gaps.Where(gap => gap.Width > WideGap * usual).Select(gap => gap.From + gap.Width / 2);
        return [.. ticks.Concat(empty).Order()];
    }
}
