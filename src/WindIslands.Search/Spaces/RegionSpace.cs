using WindIslands.Farm.Layouts;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Spaces;

/// <summary>Another space, whose samples lie in or near one region.</summary>
internal sealed class RegionSpace(SearchSpace whole, Region region) : SearchSpace
{
    public override double LeastStep => whole.LeastStep;

    public override Bounds Bounds => whole.Bounds;

    public override Point Sample(RandomStream random) => whole.Project(region.Sample(random));

    public override Point Project(Point point) => whole.Project(point);

    public override Point ProjectToEdge(Point point) => whole.ProjectToEdge(point);
}
