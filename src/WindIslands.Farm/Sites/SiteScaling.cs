using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Sites;

internal static class SiteScaling
{
    /// <summary>
    /// The site with its boundary, exclusions and grid drawn at another linear scale about its centre. Spacing,
    /// setbacks and neighbours stay as they are.
    /// </summary>
    public static Site Scaled(this Site site, double scale)
    {
        if (scale == 1 || CentreOf(site) is not { } centre)
            return site;
        return site with
        {
            // A boundary's margin is the radius of a circle; an exclusion's is its setback.
            Boundary = [.. site.Boundary.Select(shape => ScaleShape(shape) with { Margin = shape.Margin * scale })],
            Exclusions = [.. site.Exclusions.Select(ScaleShape)],
            Grid = site.Grid is null ? null : ScaleGrid(site.Grid),
        };

        Point ScalePoint(Point point) => centre + (point - centre) * scale;

        Shape ScaleShape(Shape shape) =>
            shape with
            {
                Parts = [.. shape.Parts.Select(part => Array.ConvertAll(part, ScalePoint))],
            };

        Grid ScaleGrid(Grid grid)
        {
            var origin = ScalePoint(new(grid.X0, grid.Y0));
            return new(origin.X, origin.Y, grid.Dx * scale, grid.Dy * scale, grid.Nx, grid.Ny);
        }
    }

    /// <summary>The area inside the boundary, or that of the grid's cells where there is none.</summary>
    public static double SquareMetres(this Site site) =>
        site is { Boundary: [], Grid: { } grid }
            ? grid.Nx * grid.Dx * grid.Ny * grid.Dy
            : SiteGeometry.Outline(site).Area;

    private static Point? CentreOf(Site site)
    {
        if (site.Boundary.Length == 0)
            return site.Grid is { } grid ? (grid.Points().First() + grid.Points().Last()) * 0.5 : null;
        var centroid = SiteGeometry.Outline(site).Centroid;
        return new(centroid.X, centroid.Y);
    }
}
