using System.Text.Json.Serialization;
using WindIslands.Farm.Cables;
using WindIslands.Formats.Sites;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

/// <summary>The landfall, as result.json gives it.</summary>
/// <param name="ExportMetres">Of all the substations' export cables.</param>
internal sealed record LandfallEntry(
    double X,
    double Y,
    [property: JsonPropertyName("export_cable_m")] double ExportMetres,
    double? Lon = null,
    double? Lat = null
)
{
    /// <returns>Null where the study has none.</returns>
    public static LandfallEntry? Of(Assessment layout)
    {
        var study = layout.Study;
        if ((study.Part<CableRules>()?.Landfall, layout.CableTotal.Connection) is not ({ } landfall, { } connection))
            return null;
        var (onMap, degrees) = (study.Frame.ToMap(landfall.Position), Geolocation.Of(study)?.Invoke(landfall.Position));
        return new(onMap.X, onMap.Y, connection.ExportMetres, degrees?.X, degrees?.Y);
    }
}
