using System.Text.Json;
using WindIslands.Farm.Sites;
using WindIslands.Search.Assessments;

namespace WindIslands.Formats.Results;

/// <summary>A layout in the user's own coordinates, for spreadsheets and for GIS.</summary>
internal static class LayoutFiles
{
    public static string Csv(Assessment assessment, CoordinateFrame frame)
    {
        var projection = frame.Projection();
        return CsvText.Of(
            $"x,y,{(projection is null ? "" : "lon,lat,")}aep_mwh,wake_loss,name",
            assessment.Layout.Select(Row)
        );

        object?[] Row(Point point, int i)
        {
            object[] degrees = projection?.ToDegrees(point) is var (lon, lat) ? [lon, lat] : [];
            return
            [
                point.X,
                point.Y,
                .. degrees,
                assessment.Aep.PerTurbineMwh[i],
                assessment.WakeLoss(i),
                assessment.NameOf(i),
            ];
        }
    }

    public static string GeoJson(Assessment assessment, CoordinateFrame frame) =>
        JsonText.Object(json =>
        {
            var projection = frame.Projection();
            json.WriteString("type", "FeatureCollection");
            if (projection is null)
                WriteSystem(json, frame.Crs);
            json.WriteStartArray("features");
            foreach (var (i, point) in assessment.Layout.Index())
            {
                var (x, y) = projection?.ToDegrees(point) ?? point;
                json.WriteStartObject();
                json.WriteString("type", "Feature");
                json.WriteStartObject("properties");
                json.WriteString("name", assessment.NameOf(i));
                json.WriteNumber("aep_mwh", assessment.Aep.PerTurbineMwh[i]);
                json.WriteNumber("wake_loss", assessment.WakeLoss(i));
                json.WriteEndObject();
                json.WriteStartObject("geometry");
                json.WriteString("type", "Point");
                json.WriteStartArray("coordinates");
                json.WriteNumberValue(x);
                json.WriteNumberValue(y);
                json.WriteEndArray();
                json.WriteEndObject();
                json.WriteEndObject();
            }
            json.WriteEndArray();
        }) + '\n';

    /// <summary>RFC 7946 knows degrees alone. GIS programs still read the <c>crs</c> member of the 2008 specification.</summary>
    private static void WriteSystem(Utf8JsonWriter json, string? crs)
    {
        json.WriteString("units", "metres");
        if (crs is null)
            return;
        json.WriteStartObject("crs");
        json.WriteString("type", "name");
        json.WriteStartObject("properties");
        json.WriteString(
            "name",
            crs.StartsWith("EPSG:", StringComparison.Ordinal) ? $"urn:ogc:def:crs:EPSG::{crs[5..]}" : crs
        );
        json.WriteEndObject();
        json.WriteEndObject();
    }
}
