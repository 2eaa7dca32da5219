using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Spaces;

/// <summary>The points of a grid that the constraints allow.</summary>
internal sealed class CellSpace : SearchSpace
{
    private readonly Grid _grid;
    private readonly Point[] _cells;

    /// <summary>For each point of the grid, the nearest that is allowed.</summary>
    private readonly Point[] _nearestCell;

    public CellSpace(Grid grid, Converter<Point, bool> isAllowed)
    {
        _grid = grid;
        _nearestCell = [.. grid.Points()];
        var allowed = Array.ConvertAll(_nearestCell, isAllowed);
        _cells = [.. _nearestCell.Where((_, i) => allowed[i])];
        if (_cells.Length == 0)
        {
            throw new InputException(
                "site.grid: none of its points lies on the buildable site. Check x0, y0, dx and dy against the "
                    + "boundary."
            );
        }
        LeadForbiddenPointsToCells(allowed);
    }

    /// <summary>Row by row.</summary>
    public override IReadOnlyList<Point> Cells => _cells;

    public override double LeastStep => Math.Max(_grid.Dx, _grid.Dy);

    public override Bounds Bounds => Bounds.Around(_cells);

    public override Point Sample(RandomStream random) => _cells[random.Below(_cells.Length)];

    public override Point Project(Point point) => _nearestCell[_grid.IndexNearest(point)];

    /// <summary>Breadth first, so that each leads to a cell as few rows and columns away as any.</summary>
    private void LeadForbiddenPointsToCells(bool[] known)
    {
        var frontier = new Queue<int>(Enumerable.Range(0, known.Length).Where(i => known[i]));
        while (frontier.TryDequeue(out var point))
        {
            foreach (var next in _grid.Adjacent(point).Where(next => !known[next]))
            {
                known[next] = true;
                _nearestCell[next] = _nearestCell[point];
                frontier.Enqueue(next);
            }
        }
    }
}
