using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Farm.Sites;
using WindIslands.Search.Placement;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// Looks for a lattice whose rows miss the wind's directions. On a coarse rose that order is worth far more than
/// annealing can find, since it needs every turbine to move at once.
/// </summary>
internal sealed class LatticeSearch(
    PlacementRules rules,
    BuildableArea area,
    MoveScorer scorer,
    RandomStream random,
    int count
)
{
    /// <summary>Listing this many of a lattice's points costs as much as one trial.</summary>
    private const int PointsPerTrial = 8;

    /// <summary>The origin is nudged by this many pitches for each unit of the other parameters' nudges.</summary>
    private const double OriginNudgeInPitches = 5;

    /// <summary>That of a square lattice that just fills the site.</summary>
    private readonly double _pitch = Math.Sqrt(area.SquareMetres / count);

    /// <summary>Turbines placed, each of which costs about as much as an annealing trial.</summary>
    public long Trials { get; private set; }

    /// <summary>Samples lattices, then climbs from the best. Empty if none of them holds the count.</summary>
    public Layout Run(long trials)
    {
        var lattices = (long)(trials / TrialsPerLattice());
        var best = Draw();
        var mostEnergy = double.NegativeInfinity;
        Layout layout = [];
        for (var tried = 0L; tried < lattices; tried++)
        {
            var candidate = tried < lattices / 2 ? Draw() : Nudge(best);
            if (!TryPlace(candidate) || scorer.Energy <= mostEnergy)
                continue;
            best = candidate;
            mostEnergy = scorer.Energy;
            layout = scorer.ToLayout();
        }
        return layout;
    }

    /// <summary>
    /// On a narrow or scattered site most points fall outside, and listing them costs more than scoring.
    /// </summary>
    private double TrialsPerLattice()
    {
        var points = area.Parcels.Sum(parcel => (parcel.Size.X / _pitch + 2) * (parcel.Size.Y / _pitch + 2));
        return Math.Max(count, points / PointsPerTrial);
    }

    private Parameters Draw() =>
        new(
            Origin: area.Sample(random.Uniform(), random.Uniform(), random.Uniform()),
            Room: random.LogUniform(0.9, 1.8),
            Angle: random.Uniform(0, Math.PI),
            Stretch: random.LogUniform(0.15, 1.2),
            Shear: random.Uniform(-0.5, 0.5)
        );

    /// <summary>Changes about half the parameters, all on one random scale.</summary>
    private Parameters Nudge(Parameters lattice)
    {
        var scale = random.LogUniform(0.002, 0.1);
        return new(
            lattice.Origin + new Point(Change(), Change()) * (OriginNudgeInPitches * _pitch),
            lattice.Room * Portable.Exp(Change()),
            lattice.Angle + Change() / 2,
            lattice.Stretch * Portable.Exp(Change()),
            lattice.Shear + Change()
        );

        double Change() => random.Chance(0.5) ? scale * random.Normal() : 0;
    }

    /// <summary>Takes the lattice's points inside the site, then those nearest outside, drawn onto its edge.</summary>
    private bool TryPlace(Parameters parameters)
    {
        var cellArea = parameters.Room * area.SquareMetres / count;
        var lattice = Lattice.Of(parameters.Origin, cellArea, parameters.Angle, parameters.Stretch, parameters.Shear);
        List<(double Moved, int Order, Point Place)> places = [];
        foreach (var point in lattice.Over(area.Parcels, margin: Math.Sqrt(cellArea)))
        {
            var place = area.Project(point);
            places.Add((place.SquaredDistanceTo(point), places.Count, place));
        }
        places.Sort((a, b) => a.Moved != b.Moved ? a.Moved.CompareTo(b.Moved) : a.Order - b.Order);

        scorer.Reset([]);
        for (var i = 0; i < places.Count && scorer.Count < count; i++)
        {
            if (rules.Fleet.Draw(scorer.Turbines, random) is not { } type)
                break;
            if (rules.TryAdd(scorer, new(places[i].Place.ToMillimetres(), type)))
                Trials++;
        }
        return scorer.Count == count;
    }

    /// <param name="Origin">One of the lattice's points.</param>
    /// <param name="Room">The cell's area over the site's area per turbine.</param>
    /// <param name="Angle">Of the rows.</param>
    /// <param name="Stretch">The pitch along a row over that between rows.</param>
    /// <param name="Shear">The shift from row to row, in pitches.</param>
    private readonly record struct Parameters(Point Origin, double Room, double Angle, double Stretch, double Shear);
}
