using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Cables;

/// <summary>Gives each cable of a network its real path: clear of turbines and the area's edges, and apart from the other cables.</summary>
internal static class CableLaying
{
    /// <summary>Kept from a substation, and from a turbine where the study asks for less.</summary>
    private const double LeastClearance = 0.25;

    /// <summary>So that rounding a position to millimetres cannot break the clearance.</summary>
    public const double RoundingMetres = 0.002;

    /// <summary>How often a cable that finds no way is put first, and all are laid again.</summary>
    private const int MostRetries = 3;

    /// <param name="connections">A network whose bends, if it has any, are ignored.</param>
    /// <param name="jams">Where the feeders had no room for their separation, if that is why there is no network.</param>
    /// <returns>Null if some cable finds no way.</returns>
    public static CableNetwork? Lay(
        CableNetwork connections,
        Layout farm,
        AreaEdges edges,
        CableRules rules,
        out Strait[] jams
    )
    {
        Point[] nodes = [.. farm.Positions, .. connections.Substations.Select(one => one.Position)];
        var parents = Array.ConvertAll(connections.Cables, cable =>
            cable.IsFeeder() ? farm.Count + ~cable.Parent : cable.Parent
        );
        jams = [];

        // The nearest way past a turbine may have no room for the separation, and its other side may.
        foreach (var berth in new[] { rules.Clearance, rules.Berth }.Distinct())
        {
            if (SideBySide(connections, nodes, Radii(berth), parents, edges) is not { } paths)
                break;
            if (rules.Separation is not { } separation)
                return With(paths);
            Point[][] feeders = [.. paths.Where((_, turbine) => connections.Cables[turbine].IsFeeder())];
            var straits = Strait.Among(feeders, nodes[..farm.Count], edges, rules);
            var isOverfull = straits.Exists(strait => strait.Excess > 0);
            if (
                !isOverfull
                && new CableSpreading(separation, edges, nodes, Radii(rules.Clearance), parents, paths).Run()
            )
                return With(paths);
            jams = [.. straits.Where(strait => strait.Excess > 0 || !isOverfull)];
        }
        return null;

        double[] Radii(double berth) =>
            [
                .. nodes.Select(
                    (_, node) => node < farm.Count ? Math.Max(berth + RoundingMetres, LeastClearance) : LeastClearance
                ),
            ];

        CableNetwork With(Point[][] paths) =>
            connections with
            {
                Cables = [.. connections.Cables.Zip(paths, (cable, path) => new Cable(cable.Parent, path[1..^1]))],
            };
    }

    /// <summary>The shortest paths that touch no other, with both ends; null if some cable finds no way.</summary>
    private static Point[][]? SideBySide(
        CableNetwork connections,
        Point[] nodes,
        double[] radii,
        int[] parents,
        AreaEdges edges
    )
    {
        // Feeders come last, since they are long enough to go round the others at little cost.
        var order = Enumerable
            .Range(0, parents.Length)
            .OrderBy(turbine =>
                (connections.Cables[turbine].IsFeeder(), nodes[turbine].DistanceTo(nodes[parents[turbine]]))
            )
            .ToList();
        List<int> urgent = [];
        var bends = new Corner[]?[parents.Length];
        for (var attempt = 0; attempt <= MostRetries; attempt++)
        {
            if (FirstStuck(new(nodes, radii)) is not { } stuck)
                return [.. bends.Select(PathOf)];
            if (urgent.Contains(stuck))
                break;
            urgent.Add(stuck);
        }
        return null;

        Point[] PathOf(Corner[]? own, int turbine) =>
            [nodes[turbine], .. own!.Select(bend => bend.Position), nodes[parents[turbine]]];

        int? FirstStuck(LaidObstacles obstacles)
        {
            Array.Clear(bends);
            foreach (
                var turbine in urgent
                    .Concat(order.Where(IsStraight))
                    .Concat(order)
                    .Where(turbine => bends[turbine] is null)
            )
            {
                if (PathSearch.Find(edges, obstacles, nodes, turbine, parents[turbine]) is not { } found)
                    return turbine;
                obstacles.Lay(turbine, parents[turbine], found);
                bends[turbine] = found;
            }
            return null;

            // Straight feeders go before bent ones, which would otherwise push them aside.
            bool IsStraight(int turbine) =>
                !connections.Cables[turbine].IsFeeder()
                || PathSearch.IsStraight(edges, obstacles, nodes, turbine, parents[turbine]);
        }
    }
}
