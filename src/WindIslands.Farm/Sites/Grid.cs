using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Sites;

/// <summary>The points (X0 + i·Dx, Y0 + j·Dy).</summary>
internal sealed record Grid(double X0, double Y0, double Dx, double Dy, int Nx, int Ny)
{
    /// <summary>Row by row, from the south-west corner.</summary>
    public IEnumerable<Point> Points() => Enumerable.Range(0, Nx * Ny).Select(PointAt);

    public Point Nearest(Point point) => PointAt(IndexNearest(point));

    public int IndexNearest(Point point)
    {
        var row = (int)Math.Clamp((point.Y - Y0) / Dy + 0.5, 0, Ny - 1);
        var column = (int)Math.Clamp((point.X - X0) / Dx + 0.5, 0, Nx - 1);
        return row * Nx + column;
    }

    /// <summary>The indices of the points to the south, north, west and east of one, as far as there are any.</summary>
    public IEnumerable<int> Adjacent(int index)
    {
        var (row, column) = Math.DivRem(index, Nx);
        if (row > 0)
            yield return index - Nx;
        if (row + 1 < Ny)
            yield return index + Nx;
        if (column > 0)
            yield return index - 1;
        if (column + 1 < Nx)
            yield return index + 1;
    }

    private Point PointAt(int index) => new(X0 + index % Nx * Dx, Y0 + index / Nx * Dy);
}
