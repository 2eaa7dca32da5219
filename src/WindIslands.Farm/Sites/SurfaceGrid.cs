using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Sites;

/// <summary>Depths, heights or slopes on a grid along the axes.</summary>
/// <param name="Xs">Rising, and at least two.</param>
/// <param name="Ys">Likewise.</param>
/// <param name="Values">Row by row from the south. NaN where there is no data.</param>
internal sealed record SurfaceGrid(double[] Xs, double[] Ys, float[] Values)
{
    public Bounds Extent => new(new(Xs[0], Ys[0]), new(Xs[^1], Ys[^1]));

    /// <summary>The mean distance between its points, east and north.</summary>
    public Point Spacing => new(Extent.Size.X / (Xs.Length - 1), Extent.Size.Y / (Ys.Length - 1));

    /// <summary>Bilinear. NaN beyond the grid, and wherever a point without data would count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(Point point)
    {
        if (!Extent.Contains(point))
            return double.NaN;
        var (column, east) = Locate(Xs, point.X);
        var (row, north) = Locate(Ys, point.Y);
        var first = row * Xs.Length + column;
        var southern = Blend(Values[first], Values[first + 1], east);
        var northern = Blend(Values[first + Xs.Length], Values[first + Xs.Length + 1], east);
        return Blend(southern, northern, north);
    }

    /// <summary>The least part that covers a rectangle, as far as the grid does.</summary>
    public SurfaceGrid Cropped(Bounds bounds)
    {
        var columns = Locate(Xs, bounds.Min.X).Index..(Locate(Xs, bounds.Max.X).Index + 2);
        var rows = Locate(Ys, bounds.Min.Y).Index..(Locate(Ys, bounds.Max.Y).Index + 2);
        var kept = Values.Chunk(Xs.Length).Take(rows).SelectMany(row => row[columns]);
        return new(Xs[columns], Ys[rows], [.. kept]);
    }

    /// <summary>Most grids are even, so it looks first where that would put the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Index, double Share) Locate(double[] ticks, double value)
    {
        var last = ticks.Length - 2;
        var index = Math.Clamp((int)((value - ticks[0]) / (ticks[^1] - ticks[0]) * (last + 1)), 0, last);
        if (!(ticks[index] <= value && value < ticks[index + 1]) && ticks.AsSpan().BinarySearch(value) is var found)
            index = Math.Clamp(found >= 0 ? found : ~found - 1, 0, last);
        return (index, (value - ticks[index]) / (ticks[index + 1] - ticks[index]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Blend(double from, double to, double share) =>
        share switch
        {
            0 => from,
            1 => to,
            _ => Portable.Lerp(from, to, share),
        };
}
