using WindIslands.Farm.Sites;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>A study's site and turbines, in one coordinate system.</summary>
/// <param name="Layout">As given, which may be without the built turbines.</param>
/// <param name="Ground">Null where the site could not be read.</param>
internal sealed record SiteParts(
    Site Site,
    NamedLayout? Layout = null,
    NamedLayout? Built = null,
    SiteGround? Ground = null
)
{
    /// <summary>Lets the rest of a study be checked where its site cannot be read.</summary>
    public static SiteParts StandIn { get; } = new(new Site([], Setback: 0, [], Spacing: 0, Grid: null, []));
}

/// <summary>What it takes to place more files on a site.</summary>
/// <param name="Extent">The boundary, or what stands in for it. Empty where nothing does.</param>
/// <param name="Exclusions">As their files give them.</param>
internal sealed record SiteGround(SiteFrame Frame, Shape[] Extent, SiteLayer[] Exclusions);
