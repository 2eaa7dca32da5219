using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Cables;

/// <summary>Gives each cable of a network its real path: clear of turbines and the area's edges, and touching no other cable.</summary>
internal static class CableLaying
{
    /// <summary>Kept from a substation, and from a turbine where the study asks for less.</summary>
    private const double LeastClearance = 0.25;

    /// <summary>So that rounding a position to millimetres cannot break the clearance.</summary>
    private const double RoundingMetres = 0.002;

    /// <summary>How often a cable that finds no way is put first, and all are laid again.</summary>
    private const int MostRetries = 3;

    /// <param name="connections">A network whose bends, if it has any, are ignored.</param>
    /// <returns>Null if some cable finds no way.</returns>
    public static CableNetwork? Lay(CableNetwork connections, Layout farm, AreaEdges edges, double clearance)
    {
        Point[] nodes = [.. farm.Positions, .. connections.Substations.Select(one => one.Position)];
        double[] radii =
        [
            .. nodes.Select(
                (_, node) => node < farm.Count ? Math.Max(clearance + RoundingMetres, LeastClearance) : LeastClearance
            ),
        ];
        var parents = Array.ConvertAll(connections.Cables, cable =>
            cable.IsFeeder() ? farm.Count + ~cable.Parent : cable.Parent
        );

        // Feeders come last, since they are long enough to go round the others at little cost.
        var order = Enumerable
            .Range(0, farm.Count)
            .OrderBy(turbine =>
                (connections.Cables[turbine].IsFeeder(), nodes[turbine].DistanceTo(nodes[parents[turbine]]))
            )
            .ToList();
        List<int> urgent = [];
        var bends = new Corner[]?[farm.Count];
        for (var attempt = 0; attempt <= MostRetries; attempt++)
        {
            if (FirstStuck(new(nodes, radii)) is not { } stuck)
                return connections with
                {
                    Cables =
                    [
                        .. connections.Cables.Zip(bends, (cable, own) =>
                            new Cable(cable.Parent, [.. own!.Select(bend => bend.Position)])
                        ),
                    ],
                };
            if (urgent.Contains(stuck))
                break;
            urgent.Add(stuck);
        }
        return null;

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
