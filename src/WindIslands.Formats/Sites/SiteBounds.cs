using WindIslands.Farm.Layouts;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

internal static class SiteBounds
{
    /// <summary>
    /// Of the boundary, or else of the site's grid or the turbines; null where the study has none of them.
    /// </summary>
    public static Bounds? Of(Study study) => study.Site.Extent() ?? OfTurbines(study);

    /// <summary>The same, widened to any of the farm's turbines that stand outside.</summary>
    public static Bounds? WithTurbines(Study study) =>
        OfTurbines(study) is { } turbines ? Of(study)?.Union(turbines) : Of(study);

    private static Bounds? OfTurbines(Study study) =>
        (study.Layout ?? study.Built) is { } layout ? Bounds.Around([.. layout.Turbines.Positions]) : null;
}
