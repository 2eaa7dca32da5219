namespace WindIslands.Farm.Sites;

internal static class SiteScaling
{
    /// <summary>
    /// The site with its boundary, exclusions and grid drawn at another linear scale about its centre. Spacing, setbacks and
    /// neighbours stay as they are.
    /// </summary>
    public static Site Scaled(this Site site, double scale)
    {
        if (scale == 1 || (site.Boundary.Length == 0 && site.Grid is null))
            return site;
        var centroid = site.Boundary.Length > 0 ? SiteGeometry.Outline(site).Centroid : null;
        var centre = centroid is not null
            ? new(centroid.X, centroid.Y)
            : (site.Grid!.Points().First() + site.Grid.Points().Last()) * 0.5;
        return site with
        {
            Boundary = [.. site.Boundary.Select(shape => Moved(shape) with { Margin = shape.Margin * scale })],
            Exclusions = [.. site.Exclusions.Select(Moved)],
            Grid =
                site.Grid is { } grid && At(new(grid.X0, grid.Y0)) is var origin
                    ? grid with
                    {
                        X0 = origin.X,
                        Y0 = origin.Y,
                        Dx = grid.Dx * scale,
                        Dy = grid.Dy * scale,
                    }
                    : null,
        };

        Point At(Point point) => centre + (point - centre) * scale;
        Shape Moved(Shape shape) => shape with { Parts = [.. shape.Parts.Select(part => Array.ConvertAll(part, At))] };
    }

    /// <summary>The area inside the boundary, or that of the grid's cells where there is none.</summary>
    public static double SquareMetres(this Site site) =>
        site is { Boundary: [], Grid: { } grid }
            ? grid.Nx * grid.Dx * grid.Ny * grid.Dy
            : SiteGeometry.Outline(site).Area;
}
