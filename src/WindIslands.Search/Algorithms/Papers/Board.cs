using WindIslands.Farm.Sites;
using WindIslands.Search.Placement;
using WindIslands.Search.Problems;

namespace WindIslands.Search.Algorithms.Papers;

/// <summary>The allowed cells of a grid, numbered as the genes of the papers' genomes. A forbidden cell has no gene.</summary>
internal sealed class Board
{
    private readonly Problem _problem;
    private readonly Point[] _cells;
    private readonly Dictionary<Point, int> _indexOf;

    public Board(Problem problem)
    {
        _problem = problem;
        _cells = ((GridGround)problem.Ground).Cells;
        _indexOf = _cells.Index().ToDictionary(cell => cell.Item, cell => cell.Index);
    }

    public int Size => _cells.Length;

    public int[] CellsOf(Point[] layout) => Array.ConvertAll(layout, point => _indexOf[_problem.Ground.Settle(point)]);

    /// <summary>
    /// Takes the wanted cells in order, up to the study's greatest count, and then spare ones up to its least. The papers' grids
    /// are wider than the spacing; on one that is not, a cell too close to a taken one is passed over.
    /// </summary>
    public Point[] Place(IEnumerable<int> wanted, IEnumerable<int> spare, int? count = null)
    {
        var (least, most) = (count ?? _problem.Counts.Min, count ?? _problem.Counts.Max);
        var taken = new List<int>();
        Take(wanted, most);
        Take(spare, least);
        return taken.Count < least ? _problem.Packing[..least] : [.. taken.Order().Select(cell => _cells[cell])];

        void Take(IEnumerable<int> cells, int limit)
        {
            using var next = cells.GetEnumerator();
            while (taken.Count < limit && next.MoveNext())
            {
                if (HasRoom(taken, _cells[next.Current]))
                    taken.Add(next.Current);
            }
        }
    }

    private bool HasRoom(List<int> taken, Point cell)
    {
        foreach (var other in taken)
        {
            if (cell.SquaredDistanceTo(_cells[other]) < _problem.Spacing * _problem.Spacing)
                return false;
        }
        return true;
    }
}
