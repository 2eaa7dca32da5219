using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using Point = WindIslands.Farm.Layouts.Point;

namespace WindIslands.Farm.Sites;

/// <summary>
/// A raster over an area whose cells list the edges that cross them. Queries then cost about the same for ten
/// thousand vertices as for ten.
/// </summary>
internal sealed class EdgeRaster
{
    private const int TargetCells = 1 << 16;
    private const int MostCellsPerSide = 4096;

    private readonly Point _origin;
    private readonly double _cellsPerMetre;
    private readonly int _columns;
    private readonly int _rows;
    private readonly Cell[] _cells;
    private readonly Edge[] _listed;

    public EdgeRaster(Geometry area, Edge[] edges)
    {
        var box = area.EnvelopeInternal;
        CellSize = Math.Max(Math.Sqrt(box.Area / TargetCells), box.MaxExtent / MostCellsPerSide);
        _cellsPerMetre = 1 / CellSize;

        // Odd offsets keep cell centres off the edges and vertices of sites drawn in round numbers.
        _origin = new(box.MinX - CellSize * 0.318309886, box.MinY - CellSize * 0.271828183);
        _columns = (int)(box.Width / CellSize) + 2;
        _rows = (int)(box.Height / CellSize) + 2;
        _cells = new Cell[_columns * _rows];

        var crossed = new Queue<int>();
        var crossings = edges.Index().SelectMany(edge => CellsCrossedBy(edge.Item).Select(cell => (cell, edge.Index)));
        List<int> listed = [];
        foreach (var group in crossings.GroupBy(crossing => crossing.cell, crossing => crossing.Index))
        {
            _cells[group.Key] = new(listed.Count, listed.Count + group.Count(), Crossed: true, CentreInside: false);
            listed.AddRange(group);
            crossed.Enqueue(group.Key);
        }
        _listed = [.. listed.Select(index => edges[index])];
        LendEdgesToOtherCells(crossed);
        LocateCentres(new IndexedPointInAreaLocator(area));
        var open = Enumerable.Range(0, _cells.Length).Where(i => _cells[i].Crossed || _cells[i].CentreInside);
        OpenCells = [.. open.Select(i => Centre(i))];
    }

    public double CellSize { get; }

    /// <summary>The centres of the cells that lie at least partly inside.</summary>
    public Point[] OpenCells { get; }

    public bool Contains(Point point)
    {
        var u = (point.X - _origin.X) * _cellsPerMetre;
        var v = (point.Y - _origin.Y) * _cellsPerMetre;
        if (!(u >= 0 && u < _columns && v >= 0 && v < _rows))
            return false;
        var cell = _cells[(int)v * _columns + (int)u];
        var inside = cell.CentreInside;
        if (!cell.Crossed)
            return inside;
        var centre = Centre((int)u, (int)v);
        foreach (ref readonly var edge in _listed.AsSpan(cell.First, cell.End - cell.First))
            inside ^= edge.Crosses(centre, point);
        return inside;
    }

    /// <summary>The nearest point on the edges of the nearest crossed cell: within a cell or so of the truth.</summary>
    public Point NearestEdgePoint(Point point)
    {
        var cell = _cells[Row(point.Y) * _columns + Column(point.X)];
        var nearest = point;
        var least = double.PositiveInfinity;
        foreach (ref readonly var edge in _listed.AsSpan(cell.First, cell.End - cell.First))
        {
            var candidate = edge.Nearest(point);
            var squared = candidate.SquaredDistanceTo(point);
            if (squared < least)
            {
                nearest = candidate;
                least = squared;
            }
        }
        return nearest;
    }

    private int Column(double x) => (int)Math.Clamp((x - _origin.X) * _cellsPerMetre, 0, _columns - 1);

    private int Row(double y) => (int)Math.Clamp((y - _origin.Y) * _cellsPerMetre, 0, _rows - 1);

    private Point Centre(int column, int row) => _origin + new Point(column + 0.5, row + 0.5) * CellSize;

    private Point Centre(int cell) => Centre(cell % _columns, cell / _columns);

    private IEnumerable<int> CellsCrossedBy(Edge edge)
    {
        var slack = CellSize * 1e-6;
        var bottom = Math.Min(edge.From.Y, edge.To.Y);
        var top = Math.Max(edge.From.Y, edge.To.Y);
        var isLevel = top - bottom < slack;
        for (var row = Row(bottom - slack); row <= Row(top + slack); row++)
        {
            var rowBottom = _origin.Y + row * CellSize;
            var a = isLevel ? edge.From.X : XAt(rowBottom - slack);
            var b = isLevel ? edge.To.X : XAt(rowBottom + CellSize + slack);
            for (var column = Column(Math.Min(a, b) - slack); column <= Column(Math.Max(a, b) + slack); column++)
                yield return row * _columns + column;
        }

        double XAt(double y) =>
            edge.From.X
            + (edge.To.X - edge.From.X) * (Math.Clamp(y, bottom, top) - edge.From.Y) / (edge.To.Y - edge.From.Y);
    }

    /// <summary>Spreads from the crossed cells until every other refers to the edges of the nearest one.</summary>
    private void LendEdgesToOtherCells(Queue<int> frontier)
    {
        var lender = new int[_cells.Length];
        var distance = new int[_cells.Length];
        Array.Fill(distance, int.MaxValue);
        foreach (var cell in frontier)
        {
            lender[cell] = cell;
            distance[cell] = 0;
        }
        while (frontier.TryDequeue(out var cell))
        {
            var (row, column) = Math.DivRem(cell, _columns);
            var (lenderRow, lenderColumn) = Math.DivRem(lender[cell], _columns);
            for (var r = Math.Max(row - 1, 0); r <= Math.Min(row + 1, _rows - 1); r++)
            {
                for (var c = Math.Max(column - 1, 0); c <= Math.Min(column + 1, _columns - 1); c++)
                {
                    var next = r * _columns + c;
                    var squared = (r - lenderRow) * (r - lenderRow) + (c - lenderColumn) * (c - lenderColumn);
                    if (squared >= distance[next])
                        continue;
                    lender[next] = lender[cell];
                    distance[next] = squared;
                    _cells[next] = _cells[cell] with { Crossed = false };
                    frontier.Enqueue(next);
                }
            }
        }
    }

    private void LocateCentres(IndexedPointInAreaLocator locator)
    {
        var inside = false;
        for (var i = 0; i < _cells.Length; i++)
        {
            // No edge lies between two uncrossed cells side by side.
            if (i % _columns == 0 || _cells[i].Crossed || _cells[i - 1].Crossed)
                inside = locator.Locate(Centre(i).ToCoordinate()) == Location.Interior;
            _cells[i] = _cells[i] with { CentreInside = inside };
        }
    }

    /// <summary>First and End bound its listed edges: its own if it is crossed, else those lent to it.</summary>
    private readonly record struct Cell(int First, int End, bool Crossed, bool CentreInside);
}
