using WindIslands.Farm.Noise;
using WindIslands.Farm.Sites;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>All that a study places on the ground, in one coordinate system.</summary>
/// <param name="Layout">As given, which may be without the built turbines.</param>
internal sealed record SiteParts(
    Site Site,
    CoordinateFrame Frame,
    NamedLayout? Layout,
    NamedLayout? Built,
    NoiseLimits? Noise,
    CableGround Cables
);
