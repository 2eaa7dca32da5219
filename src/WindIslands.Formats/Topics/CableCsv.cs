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
    private const string Header = "turbine,parent,type,via,length_m,load";

    /// <summary>Substations that were placed follow the turbines, since the study does not have them.</summary>
    /// <returns>Null where the study has no cables.</returns>
    public static string? Text(Assessment layout)
    {
        if (CableEntry.AllOf(layout) is not { } cables)
            return null;
        var study = layout.Study;
        var placed = study.Part<CableRules>()!.SubstationsToPlace > 0 ? layout.Farm.Network!.Substations : [];
        return CsvText.Of(Header, [.. cables.Select(RowOf), .. placed.Select(PlaceOf)]);

        object?[] PlaceOf(Substation substation) =>
            [substation.Name, "", "", Via([study.Frame.ToMap(substation.Position)]), null, null];

        object?[] RowOf(CableEntry cable) =>
            [cable.Turbine, cable.Parent, cable.Type, Via(cable.Points[1..^1]), cable.Metres, cable.Load];

        CsvText.Numbers Via(Point[] bends) => new(BendText.Of(bends, study.Frame));
    }
}
