using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Cables;
using WindIslands.Formats.Writing;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

/// <summary>A network as the table that <c>cables.network</c> and <c>evaluate --cables</c> read.</summary>
internal static class CableCsv
{
    public const string Header = "turbine,parent,type,via";

    /// <summary>Substations that were placed follow the turbines, since the study does not have them.</summary>
    /// <returns>Null where the study has no cables.</returns>
    public static string? Text(Assessment layout)
    {
        if (CableEntry.AllOf(layout) is not { } cables)
            return null;
        var study = layout.Study;
        var placed = study.Part<CableRules>()!.SubstationsToPlace > 0 ? layout.Farm.Network!.Substations : [];
        return CsvText.Of(
            Header,
            [
                .. cables.Select(cable => Row(cable.Turbine, cable.Parent, cable.Type, cable.Points[1..^1])),
                .. placed.Select(substation =>
                    Row(substation.Name, parent: "", type: "", [study.Frame.ToMap(substation.Position)])
                ),
            ]
        );
    }

    private static object?[] Row(string node, string parent, string type, Point[] via) =>
        [node, parent, type, new CsvText.Numbers(BendText.Of(via))];
}
