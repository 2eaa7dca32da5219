using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Placement;

/// <summary>Draws lattices for a site, and changes them a little.</summary>
internal sealed class LatticeVariation(LatticeSite site, RandomStream random)
{
    /// <summary>The pitch along a row over that between rows, in a hexagonal lattice.</summary>
    private const double MostStretch = 1.1547;

    private const double LeastStretch = 0.1;
    private const int MostRescalings = 6;

    /// <summary>With a free edge, at least this share of the turbines is meant for the nodes.</summary>
    private const double LeastShareOnNodes = 0.25;

    /// <summary>So many draws give the built turbines' own lattice, and the others a finer one.</summary>
    private const double ShareOfBuilt = 0.3;

    /// <summary>
    /// A lattice of any shape, scaled to have about as many buildable nodes as a count of turbines needs.
    /// </summary>
    public Lattice Draw(int turbines)
    {
        if (site.Pattern.Anchor is { Directions: > 0 } anchor && random.Chance(ShareOfBuilt))
            return anchor.Own;
        var least = site.HasEdge ? Math.Ceiling(turbines * random.Uniform(LeastShareOnNodes, 1)) : turbines;
        var most = least + site.Pattern.MostEmptyNodes(turbines);
        var wanted = random.Uniform(least, most);
        var origin = site.Area.Sample(random.Uniform(), random.Uniform(), random.Uniform());
        var cellArea = site.Area.SquareMetres / wanted * random.LogUniform(1, 1.6);
        var tightest = Math.Clamp(Portable.Square(site.Rules.Spacing.Narrowest) / cellArea, LeastStretch, MostStretch);
        var stretch = random.LogUniform(tightest, MostStretch);
        var (angle, shear) = (random.Uniform(0, Math.PI), random.Uniform(-0.5, 0.5));

        var lattice = site.Pattern.LinedUp(Lattice.Of(origin, cellArea, angle, stretch, shear));
        for (var rescaling = 0; rescaling < MostRescalings && KeepsSpacing(lattice); rescaling++)
        {
            var nodes = site.BuildableNodes(lattice).Count;
            if (nodes >= least && nodes <= most)
                break;
            cellArea *= Math.Max(0.5, nodes / wanted);
            lattice = site.Pattern.LinedUp(Lattice.Of(origin, cellArea, angle, stretch, shear));
        }
        return lattice;
    }

    /// <summary>Changes some of its six numbers on one random scale, about a pivot.</summary>
    /// <param name="share">The most by which a pitch changes.</param>
    public Lattice Nudge(Lattice lattice, Point pivot, double share)
    {
        const double ScaleRange = 300;
        const double ShiftInPitches = 4;
        var size = share * random.LogUniform(1 / ScaleRange, 1) * Math.Sqrt(lattice.CellArea);
        var a = lattice.A + Change();
        var b = lattice.B + Change();
        var steps = lattice.StepsTo(pivot);
        return new(pivot + Change() * ShiftInPitches - a * steps.X - b * steps.Y, a, b);

        Point Change() => random.Chance(0.6) ? new Point(random.Normal(), random.Normal()) * size : default;
    }

    /// <summary>Whether the type that needs least room could fill every node.</summary>
    public bool KeepsSpacing(Lattice lattice)
    {
        var (_, a, b) = lattice.Reduced();
        var type = site.Rules.TightestType;
        return site.Rules.Spacing.HasRoom(
            new(default, type),
            [new(a, type), new(b, type), new(a + b, type), new(a - b, type)]
        );
    }
}
