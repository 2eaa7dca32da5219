using NetTopologySuite.Index.KdTree;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Wind;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Spaces;

/// <summary>Scattered points, such as those at which the wind is known.</summary>
internal sealed class PointSpace : SearchSpace
{
    private readonly Point[] _points;
    private readonly KdTree<object> _index = new();

    /// <param name="points">At least one.</param>
    public PointSpace(Point[] points)
    {
        _points = points;
        Bounds = Bounds.Around(points);

        // Points in a file's order would make the tree a list.
        foreach (var point in new RandomStream(0).Shuffled(points))
            _index.Insert(point.ToCoordinate());

        var size = Bounds.Size;
        var pitchIfSpread = Math.Sqrt(size.X * size.Y / points.Length);
        var pitchIfInLine = Math.Max(size.X, size.Y) / points.Length;
        LeastStep = Math.Max(ResourcePoints.Reach, Math.Max(pitchIfSpread, pitchIfInLine));
    }

    public override double LeastStep { get; }

    public override Bounds Bounds { get; }

    public override IReadOnlyList<Point> Cells => _points;

    public override Point Sample(RandomStream random) => random.Pick(_points);

    public override Point Project(Point point)
    {
        var nearest = _index.NearestNeighbor(point.ToCoordinate());
        return new(nearest.X, nearest.Y);
    }
}
