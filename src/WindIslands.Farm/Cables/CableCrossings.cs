using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using WindIslands.Farm.Sites;
using Point = WindIslands.Farm.Layouts.Point;

namespace WindIslands.Farm.Cables;

/// <summary>Finds the cables of any network that cross. They may share a corner, or run side by side.</summary>
internal static class CableCrossings
{
    /// <returns>Pairs of indices, the lower first.</returns>
    public static IEnumerable<(int First, int Second)> Among(Point[][] paths, double toleranceMetres)
    {
        var boxes = Array.ConvertAll(paths, path => new Envelope(path.Select(SiteGeometry.ToCoordinate)));
        var index = new STRtree<int>();
        foreach (var (cable, box) in boxes.Index())
            index.Insert(box, cable);
        return from first in Enumerable.Range(0, paths.Length)
            from second in index.Query(boxes[first]).Order()
            where first < second && Cross(paths[first], paths[second], toleranceMetres)
            select (first, second);
    }

    private static bool Cross(Point[] a, Point[] b, double tolerance) =>
        Pieces(a)
            .Any(one => Pieces(b).Any(other => Straddles(one, other, tolerance) && Straddles(other, one, tolerance)))
        || CrossesAtBend(a, b, tolerance)
        || CrossesAtBend(b, a, tolerance);

    private static IEnumerable<(Point From, Point To)> Pieces(Point[] path) => path.Zip(path.Skip(1));

    private static bool Straddles((Point From, Point To) piece, (Point From, Point To) line, double tolerance) =>
        SideOf(piece.From, line.From, line.To, tolerance) * SideOf(piece.To, line.From, line.To, tolerance) < 0;

    /// <returns>One to the left, minus one to the right, and zero within the tolerance.</returns>
    private static int SideOf(Point point, Point from, Point to, double tolerance)
    {
        var area = (to - from).Cross(point - from);
        return Math.Abs(area) > tolerance * from.DistanceTo(to) ? Math.Sign(area) : 0;
    }

    /// <summary>Whether a path has a bend on another, which it comes to from one side and leaves to the other.</summary>
    private static bool CrossesAtBend(Point[] path, Point[] other, double tolerance)
    {
        for (var i = 1; i + 1 < path.Length; i++)
        {
            var bend = path[i];
            var touched = Pieces(other)
                .Where(piece => Polyline.SquaredDistance(bend, piece.From, piece.To) <= tolerance * tolerance)
                .ToList();
            if (touched.Count == 0 || bend.DistanceTo(other[0]) <= tolerance || bend.DistanceTo(other[^1]) <= tolerance)
                continue;
            var (before, after) = (touched[0].From, touched[^1].To);
            if (
                SideOfBend(path[i - 1], before, bend, after, tolerance)
                    * SideOfBend(path[i + 1], before, bend, after, tolerance)
                < 0
            )
                return true;
        }
        return false;
    }

    private static int SideOfBend(Point point, Point before, Point bend, Point after, double tolerance)
    {
        var ofArriving = SideOf(point, before, bend, tolerance);
        var ofLeaving = SideOf(point, bend, after, tolerance);
        return (bend - before).Cross(after - bend) > 0
            ? Math.Min(ofArriving, ofLeaving)
            : Math.Max(ofArriving, ofLeaving);
    }
}
