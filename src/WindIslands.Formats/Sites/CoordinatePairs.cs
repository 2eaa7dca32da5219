using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Sites;

/// <summary>Checks a table that gives x and y as well as degrees, since a user may have edited only one pair.</summary>
internal static class CoordinatePairs
{
    /// <summary>In metres. Rows that the product wrote agree within this.</summary>
    private const double WrittenTolerance = 0.1;

    // Degrees may be rounded to four decimals, and x and y be in a system with a scale of its own.
    private const double RoundingMetres = 20;
    private const double ScaleTolerance = 0.04;

    public static void Check(FeatureCollection table, CoordinateFrame frame, Reading reading)
    {
        Point[] planar = [.. table.Vertices];
        Point[] degrees = [.. table.InDegrees!.SelectMany(feature => feature.Vertices)];
        var projection = frame.Projection() ?? new(degrees[0].X, degrees[0].Y);
        var projected = Array.ConvertAll(degrees, projection.ToMetres);
        if (planar.Length != projected.Length || FirstAtOdds(planar, projected) is not { } index)
            return;

        reading.Refuse(
            table.Fault(
                $"its x and y disagree with its lon and lat at point {index + 1}. Remove the pair that is out of date, "
                    + "or name the other with columns, as in {x: x, y: y} or {lon: lon, lat: lat}."
            )
        );
    }

    private static int? FirstAtOdds(Point[] planar, Point[] projected)
    {
        var rows = Enumerable.Range(0, planar.Length).ToList();
        var moved = rows.FindAll(row => planar[row].DistanceTo(projected[row]) > WrittenTolerance);

        // One row may agree by chance, as the origin of the user's own metres.
        if (rows.Count - moved.Count > 1)
            return moved.Count > 0 ? moved[0] : null;

        // The system of x and y is not known, so only the distances from row to row can be compared.
        return rows.Skip(1).Where(IsStepAtOdds).Cast<int?>().FirstOrDefault();

        bool IsStepAtOdds(int row)
        {
            var step = projected[row].DistanceTo(projected[row - 1]);
            return Math.Abs(planar[row].DistanceTo(planar[row - 1]) - step) > RoundingMetres + ScaleTolerance * step;
        }
    }
}
