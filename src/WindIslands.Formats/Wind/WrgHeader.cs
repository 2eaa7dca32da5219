using WindIslands.Farm.Layouts;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>A WRG's first line: the points east and north, the south-west point, and the spacing.</summary>
/// <param name="Spacing">Zero for an uneven mesh.</param>
internal sealed record WrgHeader(int Columns, int Rows, Point SouthWest, double Spacing)
{
    /// <summary>Coordinates may have been rounded to whole metres, both in the header and in a point's line.</summary>
    private const double ToleranceMetres = 1.01;

    /// <returns>Null if the line is not such a header.</returns>
    public static WrgHeader? Parse(string? line)
    {
        var words = line?.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries) ?? [];
        var numbers = Array.ConvertAll(words, NumberStyle.Point.Parse);
        if (numbers is not [{ } columns, { } rows, { } x, { } y, { } spacing])
            return null;
        return IsCount(columns) && IsCount(rows) && spacing >= 0
            ? new((int)columns, (int)rows, new(x, y), spacing)
            : null;

        static bool IsCount(double number) => double.IsInteger(number) && number is >= 1 and <= Limits.GridPoints;
    }

    /// <summary>
    /// The grid's lines: those of its points, and the header's where a whole line of points is absent.
    /// </summary>
    /// <exception cref="InputException">The points do not lie on a grid of this size.</exception>
    public (double[] Xs, double[] Ys) AxesOf(IReadOnlyList<Point> points, FaultFactory fault)
    {
        double[] xs = [.. points.Select(point => point.X).Distinct().Order()];
        double[] ys = [.. points.Select(point => point.Y).Distinct().Order()];
        return (Completed(xs, Columns, SouthWest.X), Completed(ys, Rows, SouthWest.Y)) is ({ } allXs, { } allYs)
            ? (allXs, allYs)
            : throw fault(
                $"it is ragged or cut off: its first line gives a grid of {Columns} × {Rows} points, "
                    + $"and its points lie on {xs.Length} × {ys.Length} lines. "
                    + "Export it again, along the axes of its coordinates."
            );
    }

    private double[]? Completed(double[] found, int count, double first)
    {
        if (found.Length == count)
            return found;
        if (found.Length > count || Spacing == 0)
            return null;

        double[] ticks = [.. Enumerable.Range(0, count).Select(index => first + index * Spacing)];
        var previous = -1.0;
        foreach (var value in found)
        {
            var index = Math.Round((value - first) / Spacing);
            if (index <= previous || index >= count || Math.Abs(value - ticks[(int)index]) > ToleranceMetres)
                return null;
            ticks[(int)index] = value;
            previous = index;
        }
        return ticks;
    }
}
