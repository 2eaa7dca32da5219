using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Sites;
using WindIslands.Search.Assessments;
using WindIslands.Search.Constraints;
using WindIslands.Search.Studies;
using WindIslands.Tests;
using Nts = NetTopologySuite.Geometries;

namespace WindIslands.Search.Tests;

/// <summary>The rules of a permit, by plain geometry that the product does not use.</summary>
internal static class PermitRules
{
    /// <summary>The sea bed of <see cref="Slope"/>, which falls to the east.</summary>
    public static double DepthAt(Point place) => 20 + 0.01 * (place.X - Farms.Utm.X);

    public static SurfaceGrid Slope()
    {
        double[] xs = [Farms.Utm.X - 2000, Farms.Utm.X + 6000];
        double[] ys = [Farms.Utm.Y - 2000, Farms.Utm.Y + 6000];
        return new(xs, ys, [.. ys.SelectMany(y => xs.Select(x => (float)DepthAt(new(x, y))))]);
    }

    /// <summary>A star-shaped site about 3 km wide.</summary>
    public static Shape RandomBoundary(Random random)
    {
        var corners = 5 + random.Next(5);
        return Shape.Polygon([
            .. Enumerable
                .Range(0, corners)
                .Select(corner =>
                    Centre + Point.AtBearing(360.0 * corner / corners) * (1100 + 500 * random.NextDouble())
                ),
        ]);
    }

    public static Point Centre => Farms.Utm + new Point(1600, 1600);

    public static void AssertKept(Study study, Assessment result)
    {
        var built = study.BuiltLayout();
        Point[] placed = [.. result.Layout.Except(built).Select(turbine => turbine.Position)];
        Assert.Equal(built.Count + placed.Length, result.Layout.Count);
        Assert.InRange(result.Layout.Count, study.Turbines.Min, study.Turbines.Max);
        Assert.All(placed, place => Assert.True(IsBuildable(study, place, slack: 0.002)));
        Assert.All(placed, place =>
            Assert.All(placed.Where(other => other != place), other =>
                Assert.True(HasRoom(study.Site, place, other, slack: 0.002))
            )
        );
        if (study.Part<NoiseLimits>() is { } limits)
            Assert.All(
                new SoundModel(limits, study.Types(), study.Part<Terrain>())
                    .Levels([.. result.Layout, .. study.Site.Neighbours])
                    .Zip(limits.Receptors),
                each => Assert.InRange(each.First, 0, each.Second.Limit + 0.001)
            );
    }

    /// <returns>
    /// The turbines that are on no node of the result's lattice, and its buildable nodes that have none.
    /// </returns>
    public static (Point[] Off, int Empty) Against(Study study, Assessment result)
    {
        var (origin, a, b) = Survey(result).Lattice;
        Point[] nodes =
        [
            .. from i in Enumerable.Range(-30, 61) from j in Enumerable.Range(-30, 61) select origin + a * i + b * j,
        ];
        Point[] placed = [.. result.Layout.Except(study.BuiltLayout()).Select(turbine => turbine.Position)];
        var empty = nodes
            .Where(node => placed.All(place => place.DistanceTo(node) > 0.01))
            .Count(node => IsBuildable(study, node, slack: 0));
        return (Array.FindAll(placed, place => nodes.All(node => node.DistanceTo(place) > 0.01)), empty);
    }

    public static double FromEdge(Site site, Point place) =>
        SiteGeometry.Figure(site.Boundary[0]).Boundary.Distance(new Nts.Point(place.X, place.Y));

    private static bool IsBuildable(Study study, Point place, double slack) =>
        SiteGeometry.Figure(study.Site.Boundary[0]).Distance(new Nts.Point(place.X, place.Y)) <= slack
        && !(DepthAt(place) > study.Site.MaxDepth + slack)
        && study.Standing().All(other => HasRoom(study.Site, place, other.Position, slack));

    /// <summary>A point is outside an ellipse if its distances from the foci add up to the major axis.</summary>
    private static bool HasRoom(Site site, Point a, Point b, double slack)
    {
        var along = site.Ellipse?.Along ?? site.Spacing;
        var bearing = double.DegreesToRadians(site.Ellipse?.Direction ?? 0);
        var focus =
            new Point(Math.Sin(bearing), Math.Cos(bearing)) * Math.Sqrt(along * along - site.Spacing * site.Spacing);
        return b.DistanceTo(a + focus) + b.DistanceTo(a - focus) >= 2 * (along - slack);
    }

    public static LatticeSurvey Survey(Assessment result) => PatternConstraint.Of(result.Study).Survey(result);
}
