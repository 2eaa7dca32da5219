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

    /// <summary>The share of nudges that change the rim, where there is one.</summary>
    private const double RimNudgeShare = 0.3;

    /// <summary>That of a square lattice that just fills the site.</summary>
    private readonly double _pitch = Math.Sqrt(area.SquareMetres / count);

    /// <summary>Turbines placed, each of which costs about as much as an annealing trial.</summary>
    public long Trials { get; private set; }

    /// <summary>Samples lattices, then climbs from the best. Empty if none of them holds the count.</summary>
    /// <param name="rim">What fills the edge at first; null for the lattice itself.</param>
    public Layout Run(long trials, Rim? rim)
    {
        var lattices = (long)(trials / TrialsPerLattice());

        var best = Draw(rim);
        var mostEnergy = double.NegativeInfinity;
        Layout layout = [];
        for (var tried = 0L; tried < lattices; tried++)
        {
            var candidate = tried < lattices / 2 ? Draw(rim) : Nudge(best);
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

    private Parameters Draw(Rim? rim) =>
        new(
            Origin: area.Sample(random.Uniform(), random.Uniform(), random.Uniform()),
            Room: random.LogUniform(0.9, rim is null ? 1.8 : 2),
            Angle: random.Uniform(0, Math.PI),
            Aspect: random.LogUniform(0.15, 1.2),
            Shear: random.Uniform(-0.5, 0.5),
            rim
        );

    /// <summary>Changes about half the parameters, all on one random scale.</summary>
    private Parameters Nudge(Parameters lattice)
    {
        if (lattice.Rim is { } rim && random.Chance(RimNudgeShare))
            return lattice with { Rim = rim.Shifted(random) };
        var scale = random.LogUniform(0.002, 0.1);
        return new(
            lattice.Origin + new Point(Change(), Change()) * (OriginNudgeInPitches * _pitch),
            lattice.Room * Portable.Exp(Change()),
            lattice.Angle + Change() / 2,
            lattice.Aspect * Portable.Exp(Change()),
            lattice.Shear + Change(),
            lattice.Rim
        );

        double Change() => random.Chance(0.5) ? scale * random.Normal() : 0;
    }

    private bool TryPlace(Parameters parameters)
    {
        var cellArea = parameters.Room * area.SquareMetres / count;
        var lattice = Lattice.Of(parameters.Origin, cellArea, parameters.Angle, parameters.Aspect, parameters.Shear);
        scorer.Reset([]);
        foreach (var place in parameters.Rim is { } rim ? Within(rim, lattice) : DrawnOntoEdge(lattice))
        {
            if (scorer.Count == count || rules.Mix.Draw(scorer.Turbines, random) is not { } type)
                break;
            if (rules.TryAdd(scorer, new(place.ToMillimetres(), type)))
                Trials++;
        }
        return scorer.Count == count;
    }

    /// <summary>The lattice's points inside the site, then those nearest outside, drawn onto its edge.</summary>
    private IEnumerable<Point> DrawnOntoEdge(Lattice lattice) =>
        lattice
            .Over(area.Parcels, margin: Math.Sqrt(lattice.CellArea))
            .Select(point => (Point: point, Place: area.Project(point)))
            .OrderBy(one => one.Place.SquaredDistanceTo(one.Point))
            .Select(one => one.Place);

    /// <summary>The rim, then the lattice's points from the deepest inside the site outwards.</summary>
    private IEnumerable<Point> Within(Rim rim, Lattice lattice)
    {
        var inside = lattice.Over(area.Parcels, margin: 0).Where(area.Contains);
        return rim.Places.Concat(
            inside.OrderByDescending(point => area.NearestEdgePoint(point).SquaredDistanceTo(point))
        );
    }

    /// <param name="Origin">One of the lattice's points.</param>
    /// <param name="Room">The cell's area over the site's area per turbine.</param>
    /// <param name="Angle">Of the rows.</param>
    /// <param name="Aspect">The pitch along a row over that between rows.</param>
    /// <param name="Shear">The shift from row to row, in pitches.</param>
    /// <param name="Rim">What fills the edge; null where the lattice itself does.</param>
    private readonly record struct Parameters(
        Point Origin,
        double Room,
        double Angle,
        double Aspect,
        double Shear,
        Rim? Rim
    );
}
