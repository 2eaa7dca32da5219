using WindIslands.Farm.Sites;

namespace WindIslands.Search.Placement;

/// <summary>A growing layout that takes a point only if it keeps the spacing, in constant time.</summary>
internal sealed class SpacedSet
{
    private readonly double _spacing;
    private readonly List<Point> _points = [];
    private readonly Dictionary<(long, long), List<Point>> _cells = [];

    public SpacedSet(double spacing, Point[] neighbours)
    {
        _spacing = spacing;
        foreach (var neighbour in neighbours)
            Occupy(neighbour);
    }

    public int Count => _points.Count;

    public Point[] ToArray() => [.. _points];

    /// <summary>Takes candidates in order until it holds <paramref name="count"/>.</summary>
    public SpacedSet Fill(IEnumerable<Point> candidates, int count)
    {
        foreach (var candidate in candidates.TakeWhile(_ => Count < count))
        {
            if (IsCrowded(candidate))
                continue;
            _points.Add(candidate);
            Occupy(candidate);
        }
        return this;
    }

    private (long Column, long Row) CellOf(Point point) =>
        ((long)Math.Floor(point.X / _spacing), (long)Math.Floor(point.Y / _spacing));

    private void Occupy(Point point)
    {
        if (!_cells.TryGetValue(CellOf(point), out var occupants))
            _cells[CellOf(point)] = occupants = [];
        occupants.Add(point);
    }

    private bool IsCrowded(Point point)
    {
        var (column, row) = CellOf(point);
        for (var near = 0; near < 9; near++)
        {
            if (!_cells.TryGetValue((column + near % 3 - 1, row + near / 3 - 1), out var occupants))
                continue;
            foreach (var other in occupants)
            {
                if (point.SquaredDistanceTo(other) < _spacing * _spacing)
                    return true;
            }
        }
        return false;
    }
}
