using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Spaces;

/// <summary>
/// The nodes of one lattice at which a type may stand, and perhaps the places along the site's outer edge.
/// </summary>
/// <param name="nodes">With <paramref name="edge"/>, at least one place.</param>
/// <param name="vacant">Those of the nodes that samples are drawn from.</param>
internal sealed class LatticeSpace(Point[] nodes, Point[] vacant, EdgePlaces? edge) : SearchSpace
{
    private const double EdgeShare = 0.5;

    public override double LeastStep => 1;

    public override Bounds Bounds => Bounds.Around([.. nodes, .. edge?.All ?? []]);

    public override Point Sample(RandomStream random)
    {
        if (edge is not null && (vacant.Length == 0 || random.Chance(EdgeShare)))
            return random.Pick(edge.All);
        return random.Pick(vacant.Length > 0 ? vacant : nodes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Point Project(Point point)
    {
        var nearest = edge?.Nearest(point) ?? nodes[0];
        foreach (var node in nodes)
        {
            if (node.SquaredDistanceTo(point) < nearest.SquaredDistanceTo(point))
                nearest = node;
        }
        return nearest;
    }

    public override Point ProjectToEdge(Point point) => edge?.Nearest(point) ?? Project(point);
}
