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
        return GeoJsonText.Feature(
            "Point",
            coordinates,
            new
            {
                turbine.Name,
                turbine.AepMwh,
                turbine.WakeLoss,
                turbine.Type,
                Lon = isInDegrees ? null : turbine.Lon,
                Lat = isInDegrees ? null : turbine.Lat,
            }
        );
    }
}
