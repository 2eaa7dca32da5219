namespace WindIslands.Farm.Sites;

/// <summary>Where turbines may stand, in metres of the user's own coordinates.</summary>
/// <param name="Boundary">Circles and polygons whose union is the site. Empty where there is none, as `evaluate` allows.</param>
/// <param name="Setback">The distance to keep from the boundary.</param>
/// <param name="Exclusions">Shapes to keep out of, each with its setback as its margin.</param>
/// <param name="Spacing">The least distance between two turbines, neighbours included.</param>
/// <param name="Grid">If given, turbines stand only on those of its points that the site allows.</param>
/// <param name="Neighbours">Fixed turbines of the same type: they cast wakes and earn nothing.</param>
internal sealed record Site(
    Shape[] Boundary,
    double Setback,
    Shape[] Exclusions,
    double Spacing,
    Grid? Grid,
    Point[] Neighbours
);

/// <summary>The points (X0 + i·Dx, Y0 + j·Dy).</summary>
internal sealed record Grid(double X0, double Y0, double Dx, double Dy, int Nx, int Ny)
{
    /// <summary>Row by row, from the south-west corner.</summary>
    public IEnumerable<Point> Points() => Enumerable.Range(0, Nx * Ny).Select(PointAt);

    public Point Nearest(Point point) => PointAt(IndexNearest(point));

    public int IndexNearest(Point point) =>
        (int)Math.Clamp((point.Y - Y0) / Dy + 0.5, 0, Ny - 1) * Nx
        + (int)Math.Clamp((point.X - X0) / Dx + 0.5, 0, Nx - 1);

    private Point PointAt(int index) => new(X0 + index % Nx * Dx, Y0 + index / Nx * Dy);
}
