using WindIslands.Formats.Results.WindIo;
using WindIslands.Formats.Topics;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Results;

/// <summary>Writes layouts that have been assessed. <see cref="StoredResult"/> reads them back.</summary>
internal static class ResultFolder
{
    /// <summary>Writes the files of the headline layout.</summary>
    /// <param name="run">Null where the layout was only evaluated.</param>
    public static void Write(string folder, Assessment assessment, RunSummary? run)
    {
        var study = assessment.Study;

        ResultFiles.Study.Write(folder, StudyCodec.Encode(study));
        var turbines = HandOver.TurbinesOf(assessment);
        WriteLayout(folder, study, turbines);
        if (LayoutKml.Text(assessment, turbines) is { } kml)
            ResultFiles.Kml.Write(folder, kml);
        ResultFiles.WindIo.Write(folder, WindIoWriter.Text(assessment));
        foreach (var file in Topic.All.SelectMany(topic => topic.Files))
        {
            if (file.Text(assessment) is { } text)
                new ResultFile(file.Name).Write(folder, text);
        }
        ResultFiles.Result.Write(folder, ResultJson.Text(assessment, run) + '\n');
    }

    public static void WriteLayout(string folder, Study study, TurbineEntry[] turbines)
    {
        ResultFiles.Layout.Write(folder, LayoutCsv.Text(turbines, study.Frame));
        ResultFiles.GeoJson.Write(folder, LayoutGeoJson.Text(turbines, study.Frame));
    }

    /// <summary>Writes a Pareto front, numbered from 1 in the order given. The headline layout comes first.</summary>
    public static void WriteFront(string folder, Assessment[] front)
    {
        foreach (var (index, member) in front.Index())
        {
            if (CableCsv.Text(member) is { } cables)
                ResultFiles.FrontNetwork(index + 1).Write(folder, cables);
        }

        FrontFiles.Write(folder, [.. front.Select(Member)], front.FirstOrDefault()?.Study.Frame ?? new(Crs: null));

        FrontMember Member(Assessment assessment, int index) =>
            new(
                Id: index + 1,
                assessment.Aep.NetMwh,
                assessment.MeanPowerKw,
                assessment.Cost,
                assessment.CableMetres,
                HandOver.TurbinesOf(assessment),
                assessment.Cables?.Total.Cost,
                assessment.Lcoe,
                assessment.Npv,
                assessment.NetIfFurtherLosses
            );
    }
}
