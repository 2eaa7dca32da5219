using WindIslands.Farm.Moves;
using WindIslands.Farm.Sites;
using WindIslands.Search.Placement;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// Looks for a lattice whose rows miss the wind's directions. On a coarse rose that order is worth far more than
/// annealing can find, since it needs every turbine to move at once.
/// </summary>
internal sealed class LatticeSearch(
    Problem problem,
    BuildableArea area,
    MoveScorer scorer,
    RandomStream random,
    int count
)
{
    /// <summary>Turbines placed, each of which costs about as much as an annealing trial.</summary>
    public long Trials { get; private set; }

    /// <summary>Samples lattices, then climbs from the best. Empty if none of them holds the count.</summary>
    public Point[] Run(long trials)
    {
        var (best, most) = (Random(), double.NegativeInfinity);
        Point[] layout = [];
        for (long tried = 0, lattices = (long)(trials / TrialsPerLattice()); tried < lattices; tried++)
        {
            var shape = tried < lattices / 2 ? Random() : Near(best);
            if (Place(shape) && scorer.Energy > most)
                (best, most, layout) = (shape, scorer.Energy, scorer.Layout.ToArray());
        }
        return layout;
    }

    /// <summary>On a narrow or scattered site most of a lattice's points fall outside, and listing them costs more than scoring.</summary>
    private double TrialsPerLattice()
    {
        const int PointsPerTrial = 8;
        var pitch = Math.Sqrt(area.SquareMetres / count);
        var points = area
            .Parcels.Select(parcel => parcel.Max - parcel.Min)
            .Sum(size => (size.X / pitch + 2) * (size.Y / pitch + 2));
        return Math.Max(count, points / PointsPerTrial);
    }

    private Shape Random() =>
        new(
            area.Sample(random.Uniform(), random.Uniform(), random.Uniform()),
            random.LogUniform(0.9, 1.8),
            random.Uniform(0, Math.PI),
            random.LogUniform(0.15, 1.2),
            random.Uniform(-0.5, 0.5)
        );

    private Shape Near(Shape shape)
    {
        var size = random.LogUniform(0.002, 0.1);
        double Nudge() => random.Chance(0.5) ? size * random.Normal() : 0;
        var origin = shape.Origin + new Point(Nudge(), Nudge()) * (5 * Math.Sqrt(area.SquareMetres / count));
        return new(
            origin,
            shape.Room * Math.Exp(Nudge()),
            shape.Angle + Nudge() / 2,
            shape.Stretch * Math.Exp(Nudge()),
            shape.Shear + Nudge()
        );
    }

    /// <summary>Takes the lattice's points inside the site, then those nearest outside, drawn onto its edge.</summary>
    private bool Place(Shape shape)
    {
        var cellArea = shape.Room * area.SquareMetres / count;
        var lattice = Lattice.Of(shape.Origin, cellArea, shape.Angle, shape.Stretch, shape.Shear);
        var places = new List<(double Moved, int Order, Point Place)>();
        foreach (var point in lattice.Over(area, Math.Sqrt(cellArea)))
        {
            var place = area.Project(point);
            places.Add((place.SquaredDistanceTo(point), places.Count, place));
        }
        places.Sort((a, b) => a.Moved != b.Moved ? a.Moved.CompareTo(b.Moved) : a.Order - b.Order);

        scorer.Reset([]);
        for (var i = 0; i < places.Count && scorer.Count < count; i++)
            Trials += scorer.TryAdd(places[i].Place.ToMillimetres(), problem.Spacing) ? 1 : 0;
        return scorer.Count == count;
    }

    /// <param name="Origin">One of the lattice's points.</param>
    /// <param name="Room">The cell's area over the site's area per turbine.</param>
    /// <param name="Angle">Of the rows.</param>
    /// <param name="Stretch">The pitch along a row over that between rows.</param>
    /// <param name="Shear">The shift from row to row, in pitches.</param>
    private readonly record struct Shape(Point Origin, double Room, double Angle, double Stretch, double Shear);
}
