using System.Text.Json.Serialization;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Sites;

/// <summary>How a study's metres relate to the Earth, so that results go back in the user's own coordinates.</summary>
/// <param name="Crs">The projected system that the user's files named, if any.</param>
/// <param name="Longitude">Where the site came in degrees: the centre of its transverse Mercator projection.</param>
/// <param name="Latitude">The latitude of that centre.</param>
internal sealed record CoordinateFrame(string? Crs = null, double? Longitude = null, double? Latitude = null)
{
    /// <summary>The well-known text of a projected system that has no code, by which a GIS can place results.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Definition { get; init; }

    /// <summary>Where the user's map stretches distances or is in feet: the way from it to the study's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public GroundScale? Scale { get; init; }

    /// <summary>A place in the study's metres, as x and y in the user's files and in results.</summary>
    public Point ToMap(Point place) => Scale?.ToMap(place) ?? place;

    public Point FromMap(Point onMap) => Scale?.ToGround(onMap) ?? onMap;

    /// <summary>The projection of a site that came in degrees, else null.</summary>
    public TransverseMercator? Projection() => (Longitude, Latitude) is ({ } lon, { } lat) ? new(lon, lat) : null;
}
