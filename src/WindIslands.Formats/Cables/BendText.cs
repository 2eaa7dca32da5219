using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Cables;

/// <summary>A cable's bends as one cell of a table: <c>x y;x y</c>.</summary>
internal static class BendText
{
    /// <summary>On a site in degrees, a pair within this many of its origin is a longitude and a latitude.</summary>
    private const double NearDegrees = 2;

    /// <summary>Far finer than the millimetres to which they are read back.</summary>
    private const int DegreeDecimals = 10;

    /// <summary>In degrees for a site in degrees, whose metres would shift with its boundary.</summary>
    /// <param name="bends">On the user's map.</param>
    public static string Of(IEnumerable<Point> bends, CoordinateFrame frame)
    {
        if (frame.Projection() is { } projection)
            bends = bends
                .Select(projection.ToDegrees)
                .Select(at => new Point(Math.Round(at.X, DegreeDecimals), Math.Round(at.Y, DegreeDecimals)));
        return string.Join(';', bends.Select(bend => FormattableString.Invariant($"{bend.X} {bend.Y}")));
    }

    /// <param name="farm">Any place on it, from which no bend is hundreds of kilometres.</param>
    public static Point[] Parse(string text, CoordinateFrame frame, Point farm, FaultFactory fault)
    {
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        return Array.ConvertAll(text.Split(';', Tidy), PointIn);

        Point PointIn(string pair)
        {
            if (Array.ConvertAll(pair.Split([' ', '\u00A0'], Tidy), NumberIn) is not [{ } x, { } y])
                throw fault(
                    $"'{MessageText.Shorten(pair)}' is not a point. Write bends as x y;x y, and quote the cell."
                );
            var point = InMetres(new(x, y), frame);
            return point.DistanceTo(farm) <= SiteCentre.Near
                ? point
                : throw fault(
                    $"the point {MessageText.Shorten(pair)} is far from the farm. Give x and y in the site's coordinates."
                );
        }
    }

    private static double? NumberIn(string text) =>
        (text.Contains('.') ? NumberStyle.Point : NumberStyle.Comma).Parse(text);

    private static Point InMetres(Point written, CoordinateFrame frame) =>
        frame is { Longitude: { } longitude, Latitude: { } latitude }
        && Math.Abs(written.X) <= 360
        && double.Hypot(Math.IEEERemainder(written.X - longitude, 360), written.Y - latitude) < NearDegrees
            ? frame.Projection()!.ToMetres(written).ToMillimetres()
            : frame.FromMap(written);
}
