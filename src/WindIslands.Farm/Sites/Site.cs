namespace WindIslands.Farm.Sites;

/// <summary>Where turbines may stand, in metres of the user's own coordinates.</summary>
/// <param name="Boundary">Circles and polygons whose union is the site. Empty where there is none, as `evaluate` allows.</param>
/// <param name="Setback">The distance to keep from the boundary.</param>
/// <param name="Exclusions">Shapes to keep out of, each with its setback as its margin.</param>
/// <param name="Spacing">The least distance between two turbines, neighbours included.</param>
/// <param name="Grid">If given, turbines stand only on those of its points that the site allows.</param>
/// <param name="Neighbours">Fixed turbines of the same type: they cast wakes and earn nothing.</param>
internal sealed record Site(Shape[] Boundary, double Setback, Shape[] Exclusions, double Spacing, Grid? Grid, Point[] Neighbours);

/// <summary>The points (X0 + i·Dx, Y0 + j·Dy).</summary>
internal sealed record Grid(double X0, double Y0, double Dx, double Dy, int Nx, int Ny)
{
    /// <summary>Row by row, from the south-west corner.</summary>
    public IEnumerable<Point> Points() =>
        from j in Enumerable.Range(0, Ny) from i in Enumerable.Range(0, Nx) select new Point(X0 + i * Dx, Y0 + j * Dy);

    public Point Nearest(Point point) => new(
        X0 + Math.Clamp(Math.Round((point.X - X0) / Dx), 0, Nx - 1) * Dx,
        Y0 + Math.Clamp(Math.Round((point.Y - Y0) / Dy), 0, Ny - 1) * Dy);
}
