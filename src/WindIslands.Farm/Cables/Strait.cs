using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Cables;

/// <summary>
/// A gap between two turbines or edges that feeders fill. Laid cables can be pushed apart just if no gap is too narrow
/// for those that pass it (Leiserson and Maley, 1985).
/// </summary>
/// <param name="Excess">The feeders that pass it beyond those that fit; zero or less if it is only tight.</param>
internal readonly record struct Strait(Point From, Point To, int Excess)
{
    /// <summary>A gap is tight if its feeders would not fit at this many separations from each other.</summary>
    private const double Tight = 1.25;

    public bool IsPassedBy(Point[] path) => path.Zip(path.Skip(1)).Any(IsCrossedBy);

    /// <param name="feeders">Their paths, each to its substation.</param>
    public static List<Strait> Among(Point[][] feeders, Point[] turbines, AreaEdges edges, CableRules rules)
    {
        var (metres, approach) = rules.Separation!;
        var pieces = feeders
            .SelectMany(path => path.Zip(path.Skip(1), (a, b) => Beyond(a, b, path[^1], approach)))
            .OfType<(Point From, Point To)>()
            .ToArray();
        var distances = new double[pieces.Length];
        List<Strait> straits = [];
        foreach (var (index, turbine) in turbines.Index())
            AddFrom(turbine, rules.Berth, turbines.AsSpan(0, index));
        foreach (var corner in edges.Vertices)
            AddFrom(corner, berth: 0, []);
        return straits;

        void AddFrom(Point post, double berth, ReadOnlySpan<Point> others)
        {
            for (var i = 0; i < pieces.Length; i++)
                distances[i] = Polyline.SquaredDistance(post, pieces[i].From, pieces[i].To);

            // No tight gap is wider than what all the feeders within that width would need.
            var (reach, near) = (double.PositiveInfinity, pieces.Length + 1);
            while (CountUnder(distances, reach * reach) is var fewer && fewer < near)
                (reach, near) = (berth + rules.Berth + Tight * metres * (fewer - 1), fewer);
            if (near == 0)
                return;
            foreach (var other in others)
            {
                if (other.SquaredDistanceTo(post) < reach * reach)
                    Add(post, other, berth + rules.Berth);
            }
            foreach (var onEdge in edges.NearestWithin(post, reach))
                Add(post, onEdge, berth);
        }

        void Add(Point from, Point to, double berths)
        {
            var strait = new Strait(from, to, Excess: 0);
            var (passing, room) = (pieces.Count(strait.IsCrossedBy), from.DistanceTo(to) - berths);
            if (passing > 0 && Tight * metres * (passing - 1) > room)
                straits.Add(strait with { Excess = passing - Math.Max(0, 1 + (int)Math.Floor(room / metres)) });
        }
    }

    private static int CountUnder(double[] values, double limit)
    {
        var count = 0;
        foreach (var value in values)
            count += value < limit ? 1 : 0;
        return count;
    }

    /// <summary>A piece of a feeder up to where it enters its substation's approach; null if it starts inside.</summary>
    private static (Point From, Point To)? Beyond(Point a, Point b, Point substation, double approach) =>
        Polyline.SharesWithin(substation, approach, a, b) is not var (enters, _) ? (a, b)
        : enters > 0 ? (a, a + (b - a) * enters)
        : null;

    private bool IsCrossedBy((Point From, Point To) piece) => Polyline.Cross(From, To, piece.From, piece.To);
}
