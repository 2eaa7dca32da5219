using System.Runtime.InteropServices;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Pricing;
using WindIslands.Search.Problems;

namespace WindIslands.Search.Algorithms.Papers;

/// <summary>The allowed cells of a grid, numbered as the genes of the papers' genomes.</summary>
internal sealed class GridEncoding(Problem problem)
{
    /// <summary>Random draws for each cell, after which a layout is taken to have no room left.</summary>
    private const int DrawsPerCell = 10;

    private readonly Point[] _cells = [.. problem.Space.Cells];
    private readonly Dictionary<Point, int> _indexOf = problem
        .Space.Cells.Index()
        .ToDictionary(cell => cell.Item, cell => cell.Index);

    public int Size => _cells.Length;

    /// <summary>The share of cells that a layout in the middle of the study's range of counts fills.</summary>
    public double TypicalOccupancy => (problem.Counts.Min + problem.Counts.Max) / 2.0 / Size;

    public int[] CellsOf(Layout layout) =>
        [.. layout.Positions.Select(point => _indexOf[problem.Space.Project(point)])];

    /// <param name="below">Draws a whole number below its argument. It is called only as cells are needed.</param>
    public IEnumerable<int> RandomCells(Func<int, int> below) =>
        Enumerable.Range(0, DrawsPerCell * Size).Select(_ => below(Size));

    /// <summary>
    /// Takes the wanted cells in order, up to the greatest count, and then spare ones up to the least. The papers'
    /// grids are wider than the spacing; on one that is not, a cell too close to a taken one is passed over.
    /// </summary>
    public Layout Decode(IEnumerable<int> wanted, IEnumerable<int> spare, TurbineCount counts)
    {
        List<int> cells = new(counts.Max);
        List<Turbine> turbines = new(counts.Max);
        Take(wanted, counts.Max);
        Take(spare, counts.Min);
        if (cells.Count < counts.Min)
            return [.. problem.Packing.Take(counts.Min)];
        return [.. cells.Zip(turbines).OrderBy(taken => taken.First).Select(taken => taken.Second)];

        void Take(IEnumerable<int> candidates, int limit)
        {
            using var next = candidates.GetEnumerator();
            while (cells.Count < limit && next.MoveNext())
            {
                var turbine = problem.Packing[cells.Count].At(_cells[next.Current]);
                var taken = CollectionsMarshal.AsSpan(turbines);
                if (!problem.Rules.Spacing.HasRoom(turbine, taken) || !problem.Rules.PassesFilters(turbine, taken))
                    continue;
                cells.Add(next.Current);
                turbines.Add(turbine);
            }
        }
    }
}
