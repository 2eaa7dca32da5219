using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

internal static class SiteBounds
{
    /// <summary>
    /// Of the boundary, or else of the site's grid or the layout; null where the study has none of them.
    /// </summary>
    public static Bounds? Of(Study study) =>
        study.Site switch
        {
            { Boundary: [_, ..] boundary } => SiteGeometry.BoundsOf(boundary),
            { Grid: { } grid } => Bounds.Around([grid.Points().First(), grid.Points().Last()]),
            _ => study.Layout is { } layout ? Bounds.Around([.. layout.Turbines.Positions]) : null,
        };
}
