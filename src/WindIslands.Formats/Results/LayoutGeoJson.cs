using System.Text.Json;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;

namespace WindIslands.Formats.Results;

/// <summary>A layout in the user's own coordinates, for GIS.</summary>
internal static class LayoutGeoJson
{
    /// <summary>A plane with no place on Earth. Without it, a GIS would take the metres for degrees.</summary>
    private const string LocalPlane = """LOCAL_CS["metres",UNIT["metre",1]]""";

    public static string Text(TurbineEntry[] turbines, CoordinateFrame frame)
    {
        var isInMetres = frame.Projection() is null;
        var collection = new
        {
            Type = "FeatureCollection",
            Units = isInMetres ? "metres" : null,
            Crs = isInMetres ? NamedCrs(frame) : null,
            Features = turbines.Select(Feature),
        };
        return JsonSerializer.Serialize(collection, JsonStyle.Options) + '\n';
    }

    private static object Feature(TurbineEntry turbine)
    {
        double[] coordinates = [turbine.Lon ?? turbine.X, turbine.Lat ?? turbine.Y];
        return new
        {
            Type = "Feature",
            Properties = new
            {
                turbine.Name,
                turbine.AepMwh,
                turbine.WakeLoss,
                turbine.Type,
            },
            Geometry = new { Type = "Point", Coordinates = coordinates },
        };
    }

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
