using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;
using Nts = NetTopologySuite.Geometries;

namespace WindIslands.Search.Tests;

/// <summary>The rules and the price of a network, by code that shares nothing with the router or its check.</summary>
internal static class NetworkRules
{
    private const double Slack = 0.01;

    public static void AssertKept(Study study, Assessment result)
    {
        var (rules, network) = (study.Part<CableRules>(), result.Cables.Network);
        int[] parents = [.. network.Cables.Select(cable => cable.Parent)];
        Nts.Point[] towers = [.. result.Layout.Positions.Select(place => new Nts.Point(place.X, place.Y))];
        var lines = Array.ConvertAll(parents.Index().ToArray(), each =>
        {
            var end = each.Item < 0 ? network.Substations[~each.Item].Position : result.Layout[each.Item].Position;
            return LineThrough([result.Layout[each.Index].Position, .. network.Cables[each.Index].Via, end]);
        });

        Assert.Equal(result.Layout.Count, parents.Length);
        Assert.True(HasAllowedBranches(rules, parents));
        Assert.Equal(1, CostOf(rules, parents, turbine => lines[turbine].Length) / result.Cables.Total.Cost, 1e-9);
        Assert.Equal(lines.Sum(line => line.Length), result.CableMetres, 1e-6);
        if (rules.Separation is { } separation)
            Assert.InRange(LeastDistance(lines, separation.Approach), separation.Metres, double.PositiveInfinity);
        var site = SiteGeometry.Figure(study.Site.Boundary[0]).Buffer(Slack);
        foreach (var (turbine, line) in lines.Index())
        {
            var passed = towers.Where((_, other) => other != turbine && other != parents[turbine]);
            Assert.True(site.Covers(line));
            Assert.All(passed, tower => Assert.True(line.Distance(tower) >= rules.Clearance));
            Assert.All(lines.Take(turbine), other => Assert.True(MeetOnlyAtEnds(line, other)));
            Assert.All(rules.Obstacles, obstacle =>
                Assert.False(SiteGeometry.Figure(obstacle).Buffer(obstacle.Margin - Slack).Intersects(line))
            );
        }
    }

    /// <summary>Between any cable and what is left of another, once a circle round the end that they share is cut out.</summary>
    private static double LeastDistance(Nts.LineString[] lines, double approach)
    {
        var distances =
            from line in lines
            let ends = new[] { line.StartPoint, line.EndPoint }
            let beyond = Array.ConvertAll(ends, end => line.Difference(end.Buffer(approach + Slack, 128)))
            from other in lines.Where(other => !ReferenceEquals(other, line))
            let shared = Array.FindIndex(ends, end => end.Equals(other.StartPoint) || end.Equals(other.EndPoint))
            let left = shared < 0 ? line : beyond[shared]
            where !left.IsEmpty
            select left.Distance(other);
        return distances.Min();
    }

    /// <summary>Tries every choice of parents, with straight cables to one substation.</summary>
    /// <returns>The least cost of any tree, and that of a tree which needs no detour.</returns>
    public static (double OfAny, double OfStraight) LeastCosts(CableRules rules, Point[] turbines)
    {
        var (ofAny, ofStraight) = (double.PositiveInfinity, double.PositiveInfinity);
        var parents = new int[turbines.Length];
        Choose(0);
        return (ofAny, ofStraight);

        Point EndOf(int turbine) => parents[turbine] < 0 ? rules.Substations[0].Position : turbines[parents[turbine]];

        void Choose(int next)
        {
            if (next < turbines.Length)
            {
                for (parents[next] = -1; parents[next] < turbines.Length; parents[next]++)
                    Choose(next + 1);
                return;
            }

            var cost = CostOf(rules, parents, turbine => turbines[turbine].DistanceTo(EndOf(turbine)));
            if (cost >= ofStraight || !HasAllowedBranches(rules, parents))
                return;
            ofAny = Math.Min(ofAny, cost);
            Nts.LineString[] lines = [.. turbines.Select((place, turbine) => LineThrough([place, EndOf(turbine)]))];
            if (lines.Index().All(each => lines.Take(each.Index).All(other => MeetOnlyAtEnds(each.Item, other))))
                ofStraight = cost;
        }
    }

    /// <returns>Infinity for parents that form a loop, or overload a cable.</returns>
    private static double CostOf(CableRules rules, int[] parents, Func<int, double> metresOf)
    {
        var loads = new int[parents.Length];
        for (var turbine = 0; turbine < parents.Length; turbine++)
        {
            for (var above = turbine; above >= 0; above = parents[above])
            {
                if (++loads[above] > parents.Length)
                    return double.PositiveInfinity;
            }
        }

        return loads.Index().Sum(each => metresOf(each.Index) * PriceFor(each.Item));

        double PriceFor(int load) =>
            rules.Types.Min(type => type.Turbines >= load ? type.PerMetre : double.PositiveInfinity);
    }

    private static bool HasAllowedBranches(CableRules rules, int[] parents) =>
        parents
            .CountBy(parent => parent)
            .All(joint =>
                joint.Key < 0
                    ? !(joint.Value > rules.Feeders)
                    : joint.Value == 1 || rules.Topology == CableTopology.Branched
            );

    private static bool MeetOnlyAtEnds(Nts.LineString a, Nts.LineString b) => a.Relate(b, "FF*F*****");

    private static Nts.LineString LineThrough(Point[] points) =>
        new([.. points.Select(point => new Nts.Coordinate(point.X, point.Y))]);
}
