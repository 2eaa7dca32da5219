using System.Text.Json;
using WindIslands.Farm.Sites;

namespace WindIslands.Formats.Results;

/// <summary>A layout in the user's own coordinates, for GIS.</summary>
internal static class LayoutGeoJson
{
    private const string EpsgPrefix = "EPSG:";

    public static string Text(TurbineEntry[] turbines, CoordinateFrame frame)
    {
        var isInMetres = frame.Projection() is null;
        var collection = new
        {
            Type = "FeatureCollection",
            Units = isInMetres ? "metres" : null,
            Crs = isInMetres && frame.Crs is { } system ? NamedCrs(system) : null,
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
    private static object NamedCrs(string system)
    {
        var isEpsg = system.StartsWith(EpsgPrefix, StringComparison.Ordinal);
        var name = isEpsg ? $"urn:ogc:def:crs:EPSG::{system[EpsgPrefix.Length..]}" : system;
        return new { Type = "name", Properties = new { Name = name } };
    }
}
