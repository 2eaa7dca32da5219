using WindIslands.Farm.Layouts;
using WindIslands.Formats.Writing;
using WindIslands.Search.Assessments;

namespace WindIslands.Formats.Topics;

/// <summary>A network in the user's own coordinates, for GIS: a line for each cable, and a point for each substation.</summary>
internal static class CableGeoJson
{
    /// <returns>Null where the study has no cables.</returns>
    public static string? Text(Assessment layout)
    {
        if ((CableEntry.AllOf(layout), SubstationEntry.AllOf(layout)) is not ({ } cables, { } substations))
            return null;
        var frame = layout.Study.Frame;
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
