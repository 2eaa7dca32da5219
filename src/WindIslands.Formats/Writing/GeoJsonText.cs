using System.Text.Json;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;

namespace WindIslands.Formats.Writing;

/// <summary>Features as a GeoJSON file: in degrees if the site came in them, and else in its metres.</summary>
internal static class GeoJsonText
{
    /// <summary>A plane with no place on Earth. Without it, a GIS would take the metres for degrees.</summary>
    private const string LocalPlane = """LOCAL_CS["metres",UNIT["metre",1]]""";

    public static string Of(IEnumerable<object> features, CoordinateFrame frame)
    {
        var isInMetres = frame.Projection() is null;
        var collection = new
        {
            Type = "FeatureCollection",
            Units = isInMetres ? "metres" : null,
            Crs = isInMetres ? NamedCrs(frame) : null,
            Features = features,
        };
        return JsonSerializer.Serialize(collection, JsonStyle.Options) + '\n';
    }

    public static object Feature(string geometry, object coordinates, object properties) =>
        new
        {
            Type = "Feature",
            Properties = properties,
            Geometry = new { Type = geometry, Coordinates = coordinates },
        };

    /// <summary>RFC 7946 knows degrees alone. GIS programs still read this member of the 2008 specification.</summary>
    private static object NamedCrs(CoordinateFrame frame)
    {
        const string epsg = CoordinateSystem.CodePrefix;
        var name = frame.Crs switch
        {
            { } code when code.StartsWith(epsg, StringComparison.Ordinal) =>
                $"urn:ogc:def:crs:EPSG::{code[epsg.Length..]}",

            // A GIS can look up another authority's code, a PROJ string or one of EPSG's names, but no other words.
            { } text when text.AsSpan().ContainsAny(":=/") => text,
            _ => LocalPlane,
        };
        return new { Type = "name", Properties = new { Name = frame.Definition ?? name } };
    }
}
