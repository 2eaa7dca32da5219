using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Search.Changes;

/// <summary>Pairs the turbines of two layouts so that their distances add up to the least.</summary>
/// <param name="TypeToll">The metres that a pair of two types counts more.</param>
/// <param name="MaxMove">A pair that is farther apart is made only where nothing else is left.</param>
internal readonly record struct Assignment(double TypeToll = 0, double MaxMove = double.PositiveInfinity)
{
    private const double BeyondToll = 1e10;

    /// <summary>The metres that any move at all counts more.</summary>
    public double MoveToll { get; init; }

    /// <returns>For each of the later turbines, the index of its earlier one, or -1.</returns>
    public int[] Of(Turbine[] earlier, Turbine[] later)
    {
        if (earlier.Length <= later.Length)
            return RowsOfColumns(earlier, later);
        var partners = new int[later.Length];
        foreach (var (index, own) in RowsOfColumns(later, earlier).Index().Where(each => each.Item >= 0))
            partners[own] = index;
        return partners;
    }

    /// <summary>By shortest augmenting paths (Jonker and Volgenant, 1987), for no more rows than columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] RowsOfColumns(Turbine[] rows, Turbine[] columns)
    {
        var rowOf = Array.ConvertAll(columns, _ => -1);
        var (prices, reach) = (new double[columns.Length], new double[columns.Length]);
        var (previous, order) = (new int[columns.Length], Enumerable.Range(0, columns.Length).ToArray());
        for (var start = 0; start < rows.Length; start++)
        {
            // Dijkstra's search for a free column. Those that it has settled come first in the order.
            Array.Fill(reach, double.PositiveInfinity);
            var (row, last, settled, offset) = (start, -1, 0, 0.0);
            while (row >= 0)
            {
                var (nearest, least) = (settled, double.PositiveInfinity);
                for (var i = settled; i < order.Length; i++)
                {
                    var column = order[i];
                    var through = offset + CostOf(rows[row], columns[column]) - prices[column];
                    if (through < reach[column])
                        (reach[column], previous[column]) = (through, last);
                    if (reach[column] < least)
                        (nearest, least) = (i, reach[column]);
                }
                (order[settled], order[nearest]) = (order[nearest], order[settled]);
                last = order[settled++];
                row = rowOf[last];
                offset = row < 0 ? 0 : least - CostOf(rows[row], columns[last]) + prices[last];
            }
            foreach (var column in order.AsSpan(0, settled))
                prices[column] += reach[column] - reach[last];
            for (var column = last; column >= 0; column = previous[column])
                rowOf[column] = previous[column] < 0 ? start : rowOf[previous[column]];
        }
        return rowOf;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOf(in Turbine a, in Turbine b)
    {
        var metres = a.Position.DistanceTo(b.Position);
        return metres
            + (a.Type == b.Type ? 0 : TypeToll)
            + (metres > 0 ? MoveToll : 0)
            + (metres > MaxMove ? BeyondToll : 0);
    }
}
