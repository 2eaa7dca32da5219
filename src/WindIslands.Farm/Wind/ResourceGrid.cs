using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Wind;

/// <summary>
/// Roses on a rectangular grid, in one or more layers. Frequency, A and k are each interpolated on their own:
/// bilinearly in x and y, and linearly in the logarithm of the height.
/// </summary>
internal sealed class ResourceGrid : WindMap
{
    private const int MostCorners = 8;

    private readonly double[] _logHeights;

    /// <param name="xs">Rising; at least two. The spacing may be uneven.</param>
    /// <param name="ys">Likewise.</param>
    /// <param name="heights">Above the ground, rising.</param>
    /// <param name="roses">By layer, row and column: see <see cref="IndexOf"/>.</param>
    public ResourceGrid(double[] xs, double[] ys, double[] heights, Sectors sectors, RoseArray roses)
        : base(sectors, roses)
    {
        Xs = xs;
        Ys = ys;
        Heights = heights;
        _logHeights = Array.ConvertAll(heights, Portable.Log);

        // The edge's values hold for half a spacing beyond it.
        var southWest = new Point(xs[0] - (xs[1] - xs[0]) / 2, ys[0] - (ys[1] - ys[0]) / 2);
        Extent = new(southWest, new(xs[^1] + (xs[^1] - xs[^2]) / 2, ys[^1] + (ys[^1] - ys[^2]) / 2));
    }

    public double[] Xs { get; }

    public double[] Ys { get; }

    public double[] Heights { get; }

    public override Bounds Extent { get; }

    public override (double Lowest, double Highest) HeightRange => (Heights[0], Heights[^1]);

    public static int IndexOf(int layer, int row, int column, int rows, int columns) =>
        (layer * rows + row) * columns + column;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryGetRose(Point position, double height, double shear, Span<SectorWind> rose)
    {
        var corners = CornersOf(position, height, stackalloc Corner[MostCorners]);
        Span<double> blankShares = stackalloc double[rose.Length];
        blankShares.Clear();
        rose.Clear();
        foreach (var corner in corners)
        {
            if (!Roses.TryAddTo(rose, corner.Index, corner.Weight))
                return false;
            Roses.AddBlankShare(blankShares, corner.Index, corner.Weight);
        }
        RoseArray.LeaveOutBlanks(rose, blankShares);
        TakeToHeight(rose, Math.Clamp(height, Heights[0], Heights[^1]), height, shear);
        return !corners.IsEmpty;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool HasData(Point position, double height)
    {
        var corners = CornersOf(position, height, stackalloc Corner[MostCorners]);
        foreach (var corner in corners)
        {
            if (!Roses.HasData(corner.Index))
                return false;
        }
        return !corners.IsEmpty;
    }

    /// <summary>The last tick at or before a value, and the share of the way from it to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Index, double Share) Locate(double[] ticks, double value)
    {
        if (value <= ticks[0])
            return (0, 0);
        if (value >= ticks[^1])
            return (ticks.Length - 1, 0);

        // Even spacing finds it at once.
        var index = (int)((value - ticks[0]) / (ticks[^1] - ticks[0]) * (ticks.Length - 1));
        if (value < ticks[index] || value >= ticks[Math.Min(index + 1, ticks.Length - 1)])
        {
            var found = Array.BinarySearch(ticks, value);
            index = found >= 0 ? found : ~found - 1;
        }
        return (index, (value - ticks[index]) / (ticks[index + 1] - ticks[index]));
    }

    /// <summary>The points that have a weight at a place; none beyond the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Corner> CornersOf(Point position, double height, Span<Corner> buffer)
    {
        if (!Extent.Contains(position))
            return [];
        var x = Locate(Xs, position.X);
        var y = Locate(Ys, position.Y);
        var z = Heights.Length == 1 ? (Index: 0, Share: 0.0) : Locate(_logHeights, Portable.Log(height));
        var count = 0;
        for (var corner = 0; corner < MostCorners; corner++)
        {
            var east = corner & 1;
            var north = (corner >> 1) & 1;
            var up = corner >> 2;
            var weight = WeightOf(east, x.Share) * WeightOf(north, y.Share) * WeightOf(up, z.Share);
            if (weight > 0)
                buffer[count++] = new(
                    IndexOf(z.Index + up, y.Index + north, x.Index + east, Ys.Length, Xs.Length),
                    weight
                );
        }
        return buffer[..count];

        static double WeightOf(int step, double share) => step == 0 ? 1 - share : share;
    }

    private readonly record struct Corner(int Index, double Weight);
}
