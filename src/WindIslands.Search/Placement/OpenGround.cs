using System.Runtime.CompilerServices;
using WindIslands.Farm.Sites;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Placement;

/// <summary>Any whole millimetre of the buildable area.</summary>
internal sealed class OpenGround(BuildableArea area) : Ground
{
    /// <summary>Good layouts put many turbines on the edge, which uniform sampling would never hit.</summary>
    private const double EdgeShare = 0.4;

    public override double LeastStep => 0.002;

    public override (Point Min, Point Max) Bounds => area.Bounds;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Point Anywhere(RandomStream random) =>
        (
            random.Chance(EdgeShare)
                ? area.AlongOutline(random.Uniform())
                : area.Sample(random.Uniform(), random.Uniform(), random.Uniform())
        ).ToMillimetres();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Point Settle(Point point) => area.Project(point).ToMillimetres();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Point Slide(Point point) => area.NearestEdgePoint(point).ToMillimetres();
}
