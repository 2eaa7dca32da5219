using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;

namespace WindIslands.Formats.Results;

/// <summary>A network in the user's own coordinates, for GIS: a line for each cable, and a point for each substation.</summary>
internal static class CableGeoJson
{
    public static string Text(CableEntry[] cables, SubstationEntry[] substations, CoordinateFrame frame)
    {
        var projection = frame.Projection();
        return GeoJsonText.Of([.. cables.Select(LineOf), .. substations.Select(PointOf)], frame);

        object LineOf(CableEntry cable) =>
            GeoJsonText.Feature(
                "LineString",
                Array.ConvertAll(cable.Points, Coordinates),
                new
                {
                    cable.Turbine,
                    cable.Parent,
                    cable.Type,
                    cable.Load,
                    cable.Metres,
                    cable.Cost,
                }
            );

        object PointOf(SubstationEntry substation) =>
            GeoJsonText.Feature(
                "Point",
                Coordinates(substation.Position),
                new
                {
                    substation.Name,
                    Type = "substation",
                    substation.Feeders,
                    Load = substation.Turbines,
                }
            );

        double[] Coordinates(Point metres)
        {
            var (x, y) = projection?.ToDegrees(metres) ?? metres;
            return [x, y];
        }
    }
}
