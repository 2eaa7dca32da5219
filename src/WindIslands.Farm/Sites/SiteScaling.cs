using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Sites;

/// <summary>Redraws things at another linear scale about a site's centre.</summary>
internal sealed class SiteScaling(Site site, double scale)
{
    /// <summary>Null for a site with neither a boundary nor a grid, where nothing moves.</summary>
    private readonly Point? _centre = scale == 1 ? null : CentreOf(site);

    /// <summary>With its boundary, exclusions and grid redrawn. Spacing, setbacks and neighbours stay.</summary>
    public Site ScaledSite() =>
        site with
        {
            Boundary = Array.ConvertAll(site.Boundary, OfArea),
            Exclusions = Array.ConvertAll(site.Exclusions, OfExclusion),
            Grid = site.Grid is null ? null : Of(site.Grid),
        };

    public Point Of(Point point) => _centre is { } centre ? centre + (point - centre) * scale : point;

    /// <summary>Its margin is the radius of a circle, and so is scaled too.</summary>
    public Shape OfArea(Shape area) => OfExclusion(area) with { Margin = area.Margin * scale };

    /// <summary>Its margin, which is its setback and any circle's radius, stays.</summary>
    public Shape OfExclusion(Shape exclusion) =>
        exclusion with
        {
            Parts = [.. exclusion.Parts.Select(part => Array.ConvertAll(part, Of))],
        };

    private static Point? CentreOf(Site site)
    {
        if (site.Boundary.Length == 0)
            return site.Grid is { } grid ? (grid.Points().First() + grid.Points().Last()) * 0.5 : null;
        var centroid = SiteGeometry.Outline(site).Centroid;
        return new(centroid.X, centroid.Y);
    }

    private Grid Of(Grid grid)
    {
        var origin = Of(new Point(grid.X0, grid.Y0));
        return new(origin.X, origin.Y, grid.Dx * scale, grid.Dy * scale, grid.Nx, grid.Ny);
    }
}
