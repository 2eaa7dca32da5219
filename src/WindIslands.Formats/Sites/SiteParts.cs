using WindIslands.Farm.Noise;
using WindIslands.Farm.Sites;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>All that a study places on the ground, in one coordinate system.</summary>
/// <param name="Layout">As given, which may be without the built turbines.</param>
internal sealed record SiteParts(
    Site Site,
    CoordinateFrame Frame,
    NamedLayout? Layout = null,
    NamedLayout? Built = null,
    NoiseLimits? Noise = null,
    CableGround? Cables = null
)
{
    /// <summary>Lets the rest of a study be checked where its site cannot be read.</summary>
    public static SiteParts StandIn { get; } = new(new([], Setback: 0, [], Spacing: 0, Grid: null, []), new());
}
