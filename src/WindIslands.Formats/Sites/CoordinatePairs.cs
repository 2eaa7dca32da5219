using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Sites;

/// <summary>Checks a table that gives x and y as well as degrees, since a user may have edited only one pair.</summary>
internal static class CoordinatePairs
{
    /// <summary>In metres. Rows that the product wrote agree within this.</summary>
    private const double WrittenTolerance = 0.1;

    /// <summary>In metres. Another program may tell apart the datums that are taken as one here.</summary>
    private const double DatumTolerance = 3;

    // Degrees may be rounded to four decimals, and x and y be in a system with a scale of its own.
    private const int FewestDecimals = 4;
    private const double RoundingMetres = 20;
    private const double ScaleTolerance = 0.04;

    private const double MetresPerDegree = 111_000;

    /// <param name="system">Of x and y.</param>
    /// <param name="place">The site's, in degrees.</param>
    public static void Check(
        FeatureCollection table,
        CoordinateSystem system,
        CoordinateFrame frame,
        Point place,
        Reading reading
    )
    {
        Point[] planar = [.. table.Vertices.Select(point => point * (table.TitledUnit is null ? system.Unit : 1))];
        Point[] degrees = [.. table.InDegrees!.SelectMany(feature => feature.Vertices)];
        if (planar.Length != degrees.Length)
            return;
        var index = Conversion.Between(CoordinateSystem.Degrees, system, place) is { } known
            ? FirstAtOdds(planar, degrees, known, system.Unit)
            : FirstAtOdds(planar, degrees, frame.Projection() ?? new(degrees[0].X, degrees[0].Y));
        if (index >= 0)
            reading.Refuse(
                table.Fault(
                    $"its x and y disagree with its lon and lat at point {index + 1}. Remove the pair that is out of date, "
                        + "or name the other with columns, as in {x: x, y: y} or {lon: lon, lat: lat}."
                )
            );
    }

    /// <summary>Another datum or shift moves all rows alike, and an edit does not.</summary>
    private static int FirstAtOdds(Point[] planar, Point[] degrees, Conversion toPlanar, double unit)
    {
        var rounding = WrittenTolerance + MetresPerDegree * LastPlace(degrees, FewestDecimals) + LastPlace(planar, 0);
        Point[] offsets = [.. planar.Zip(degrees, (point, pair) => point - toPlanar.Apply(pair) * unit)];
        var usual = offsets.OrderBy(offset => offset.Length()).ElementAt((offsets.Length - 1) / 2);
        return Array.FindIndex(offsets, offset =>
            !(offset.Length() <= rounding + DatumTolerance + toPlanar.Accuracy)
            || offset.DistanceTo(usual) > 1.5 * rounding + toPlanar.Accuracy / 2
        );
    }

    /// <summary>The worth of the last decimal that any of the numbers has.</summary>
    private static double LastPlace(Point[] points, int fewest)
    {
        var decimals = fewest;
        while (
            decimals < 9
            && points.Any(point => (Math.Round(point.X, decimals), Math.Round(point.Y, decimals)) != (point.X, point.Y))
        )
            decimals++;
        return Math.Pow(10, -decimals);
    }

    /// <summary>Where x and y may be the site's own metres, or in any other system.</summary>
    private static int FirstAtOdds(Point[] planar, Point[] degrees, TransverseMercator projection)
    {
        var projected = Array.ConvertAll(degrees, projection.ToMetres);
        var rows = Enumerable.Range(0, planar.Length).ToList();
        var moved = rows.FindAll(row => planar[row].DistanceTo(projected[row]) > WrittenTolerance);

        // One row may agree by chance, as the origin of the user's own metres. Else only distances can be compared.
        return rows.Count - moved.Count > 1
            ? moved.FirstOrDefault(-1)
            : rows.FindIndex(row => row > 0 && IsStepAtOdds(row));

        bool IsStepAtOdds(int row)
        {
            var step = projected[row].DistanceTo(projected[row - 1]);
            var onMap = planar[row].DistanceTo(planar[row - 1]);
            return Math.Abs(onMap - step) > RoundingMetres + ScaleTolerance * step;
        }
    }
}
