using WindIslands.Farm;
using WindIslands.Farm.Sites;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Placement;

/// <summary>The points of a grid that the site allows.</summary>
internal sealed class GridGround : Ground
{
    private readonly Grid _grid;
    private readonly Point[] _nearestCell;

    public GridGround(Grid grid, SiteCheck check)
    {
        _grid = grid;
        _nearestCell = [.. grid.Points()];
        var known = Array.ConvertAll(_nearestCell, check.Allows);
        Cells = [.. _nearestCell.Where((_, i) => known[i])];
        if (Cells.Length == 0)
            throw new InputException(
                "site.grid: none of its points lies on the buildable site. Check x0, y0, dx and dy against the boundary."
            );

        // A forbidden point leads to an allowed one as few rows and columns away as any.
        var frontier = new Queue<int>(Enumerable.Range(0, known.Length).Where(i => known[i]));
        while (frontier.TryDequeue(out var cell))
        {
            var column = cell % grid.Nx;
            foreach (
                var next in (int[])
                    [cell - grid.Nx, cell + grid.Nx, column > 0 ? cell - 1 : -1, column + 1 < grid.Nx ? cell + 1 : -1]
            )
            {
                if (next < 0 || next >= known.Length || known[next])
                    continue;
                (known[next], _nearestCell[next]) = (true, _nearestCell[cell]);
                frontier.Enqueue(next);
            }
        }
    }

    /// <summary>The allowed points, row by row.</summary>
    public Point[] Cells { get; }

    public override double LeastStep => Math.Max(_grid.Dx, _grid.Dy);

    public override (Point Min, Point Max) Bounds =>
        (
            new(Cells.Min(cell => cell.X), Cells.Min(cell => cell.Y)),
            new(Cells.Max(cell => cell.X), Cells.Max(cell => cell.Y))
        );

    public override Point Anywhere(RandomStream random) => Cells[random.Below(Cells.Length)];

    public override Point Settle(Point point) => _nearestCell[_grid.IndexNearest(point)];
}
