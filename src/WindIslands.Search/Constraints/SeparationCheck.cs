using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Sites;
using Point = WindIslands.Farm.Layouts.Point;

namespace WindIslands.Search.Constraints;

/// <summary>Finds the cables of any network that come too near each other. It shares none of the router's geometry.</summary>
internal static class SeparationCheck
{
    /// <returns>Pairs of indices, the lower first, with their least distance and the point halfway across it.</returns>
    public static IEnumerable<(int First, int Second, double Metres, Point Where)> Breaches(
        CableSchedule schedule,
        CableSeparation separation,
        double toleranceMetres
    )
    {
        var cables = schedule.Network.Cables;
        var paths = Array.ConvertAll(schedule.Runs, run => Array.ConvertAll(run.Path, SiteGeometry.ToCoordinate));
        var index = new STRtree<(int Cable, LineSegment Piece)>();
        var pieces = paths
            .SelectMany((path, cable) => path.Zip(path.Skip(1), (from, to) => (cable, new LineSegment(from, to))))
            .ToList();
        foreach (var (cable, piece) in pieces)
            index.Insert(new(piece.P0, piece.P1), (cable, piece));

        var least = separation.Metres - toleranceMetres;
        Dictionary<(int, int), LineSegment> narrowest = [];
        foreach (var (cable, piece) in pieces)
        {
            var reach = new Envelope(piece.P0, piece.P1);
            reach.ExpandBy(separation.Metres);
            foreach (var (other, its) in index.Query(reach))
            {
                if (other == cable || piece.Distance(its) >= least)
                    continue;
                var pair = (Math.Min(cable, other), Math.Max(cable, other));
                foreach (var part in Outside(piece, SharedEnd(cable, other), separation.Approach))
                {
                    if (part.Distance(its) < (narrowest.GetValueOrDefault(pair)?.Length ?? least))
                        narrowest[pair] = Across(part.ClosestPoints(its));
                }
            }
        }
        return from each in narrowest
            orderby each.Key
            let middle = each.Value.MidPoint
            select (each.Key.Item1, each.Key.Item2, each.Value.Length, new Point(middle.X, middle.Y));

        Coordinate? SharedEnd(int cable, int other) =>
            cables[other].Parent == cable ? paths[cable][0]
            : cables[cable].Parent == other || cables[cable].Parent == cables[other].Parent ? paths[cable][^1]
            : null;
    }

    private static LineSegment Across(Coordinate[] ends) => new(ends[0], ends[1]);

    /// <summary>The parts of a piece that a circle leaves, if there is one.</summary>
    private static IEnumerable<LineSegment> Outside(LineSegment piece, Coordinate? centre, double radius)
    {
        if (centre is null || piece.Distance(centre) >= radius)
        {
            yield return piece;
            yield break;
        }
        var aside = piece.DistancePerpendicular(centre);
        var (foot, half) = (piece.ProjectionFactor(centre), Math.Sqrt(radius * radius - aside * aside) / piece.Length);
        if (piece.P0.Distance(centre) > radius)
            yield return new(piece.P0, piece.PointAlong(foot - half));
        if (piece.P1.Distance(centre) > radius)
            yield return new(piece.PointAlong(foot + half), piece.P1);
    }
}
