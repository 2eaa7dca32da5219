using WindIslands.Farm.Sites;
using WindIslands.Formats.Writing;

namespace WindIslands.Formats.Results;

/// <summary>A layout in the user's own coordinates, for GIS.</summary>
internal static class LayoutGeoJson
{
    public static string Text(TurbineEntry[] turbines, CoordinateFrame frame) =>
        GeoJsonText.Of(turbines.Select(Feature), frame);

    private static object Feature(TurbineEntry turbine)
    {
        double[] coordinates = [turbine.Lon ?? turbine.X, turbine.Lat ?? turbine.Y];
        return GeoJsonText.Feature(
            "Point",
            coordinates,
            new
            {
                turbine.Name,
                turbine.AepMwh,
                turbine.WakeLoss,
                turbine.Type,
            }
        );
    }
}
