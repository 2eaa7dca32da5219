using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Spaces;

/// <summary>Any whole millimetre of the buildable area.</summary>
internal sealed class FreeSpace(BuildableArea area) : SearchSpace
{
    /// <summary>Good layouts put many turbines on the edge, which uniform sampling would never hit.</summary>
    private const double EdgeShare = 0.4;

    /// <summary>What rounding two positions to millimetres can take from their distance, and a little more.</summary>
    private const double RoundingAllowance = 0.003;

    /// <summary>The pitch of a tight packing, as a share of that which spreads turbines over the whole site.</summary>
    private const double TightPitch = 0.7;

    private const int OutlinePointsPerPitch = 50;
    private const int MostOutlinePoints = 50_000;

    public override double LeastStep => 0.002;

    public override Bounds Bounds => area.Bounds;

    public override BuildableArea OpenArea => area;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Point Sample(RandomStream random)
    {
        var point = random.Chance(EdgeShare)
            ? area.AlongOutline(random.Uniform())
            : area.Sample(random.Uniform(), random.Uniform(), random.Uniform());
        return point.ToMillimetres();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Point Project(Point point) => area.Project(point).ToMillimetres();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Point ProjectToEdge(Point point) => area.NearestEdgePoint(point).ToMillimetres();

    /// <summary>A random hexagonal lattice, stretched as the spacing is, and the outline, each first in turn.</summary>
    public override IEnumerable<Point> PackingOrder(PackingPlan plan, RandomStream random)
    {
        var (turbines, rule, type, attempt) = plan;
        var spacing = rule.Of(type);
        var elongation = rule.Stretched(new(1, 0), type).Cross(rule.Stretched(new(0, 1), type));
        var spreadPitch = Math.Sqrt(area.SquareMetres / (turbines * elongation));
        var pitch = Math.Max(spacing + RoundingAllowance, attempt == 0 ? spreadPitch : spreadPitch * TightPitch);
        var (origin, a, b) = Lattice.Hexagonal(Sample(random), pitch, random.Uniform(0, Math.PI));
        var lattice = new Lattice(origin, rule.Stretched(a, type), rule.Stretched(b, type));
        var inside = lattice.Over(area.Parcels, margin: 0).Where(area.Contains);

        var steps = (int)Math.Min(OutlinePointsPerPitch * area.Perimeter / pitch + 1, MostOutlinePoints);
        var outline = Enumerable.Range(0, steps).Select(step => area.AlongOutline((double)step / steps));

        var points = attempt % 2 == 0 ? inside.Concat(outline) : outline.Concat(inside);
        return points.Select(point => point.ToMillimetres());
    }
}
