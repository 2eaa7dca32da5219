using WindIslands.Farm.Sites;
using WindIslands.Formats.Writing;

namespace WindIslands.Formats.Results;

/// <summary>A layout in the user's own coordinates, for GIS.</summary>
internal static class LayoutGeoJson
{
    public static string Text(TurbineEntry[] turbines, CoordinateFrame frame) =>
        GeoJsonText.Of(turbines.Select(turbine => Feature(turbine, frame.Longitude is not null)), frame);

    private static object Feature(TurbineEntry turbine, bool isInDegrees)
    {
        double[] coordinates = isInDegrees ? [turbine.Lon!.Value, turbine.Lat!.Value] : [turbine.X, turbine.Y];
        return GeoJsonText.Feature("Point", coordinates, new OrderedDictionary<string, object?>(PropertiesOf(turbine)));
    }

    /// <summary>All but its x and y.</summary>
    public static IEnumerable<KeyValuePair<string, object?>> PropertiesOf(TurbineEntry turbine)
    {
        KeyValuePair<string, object?>[] all =
        [
            new("name", turbine.Name),
            new("aep_mwh", turbine.AepMwh),
            new("wake_loss", turbine.WakeLoss),
            new("type", turbine.Type),
            new("lon", turbine.Lon),
            new("lat", turbine.Lat),
            .. turbine.Columns ?? [],
        ];
        return all.Where(property => property.Value is not null);
    }
}
