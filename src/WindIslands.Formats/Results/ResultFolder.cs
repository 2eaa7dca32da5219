using WindIslands.Farm.Sites;
using WindIslands.Formats.WindIo;
using WindIslands.Search.Assessments;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Results;

internal static class ResultFolder
{
    /// <summary>Writes a run's results. The archive's first member is the headline layout, whose assessment is returned.</summary>
    public static Assessment Write(string folder, Study study, Individual[] archive, RunSummary run)
    {
        var headline = Assessment.Of(study, archive[0].Layout, SiteCheck.SearchTolerance).Rescored(study);
        if (study.Objectives.Length > 1)
            WriteFront(folder, study, archive);
        Write(folder, study, headline, run);
        return headline;
    }

    /// <summary>Writes the files of one layout.</summary>
    public static void Write(string folder, Study study, Assessment assessment, RunSummary? run)
    {
        ResultFiles.Study.Write(folder, StudyCodec.Encode(study));
        ResultFiles.Layout.Write(folder, LayoutFiles.Csv(assessment, study.Frame));
        ResultFiles.GeoJson.Write(folder, LayoutFiles.GeoJson(assessment, study.Frame));
        ResultFiles.WindIo.Write(folder, new WindIoWriter(study).Text(assessment));
        ResultFiles.Result.Write(folder, ResultJson.Text(study, assessment, run) + '\n');
    }

    private static void WriteFront(string folder, Study study, Individual[] archive)
    {
        var model = Assessment.ModelOf(study);
        var members = archive
            .AsParallel()
            .AsOrdered()
            .Select(member => Assessment.Of(study, model, member.Layout))
            .ToArray();
        foreach (var (i, member) in members.Index())
            ResultFiles.FrontMember(i + 1).Write(folder, LayoutFiles.Csv(member, study.Frame));

        // A resumed run's front may be smaller than the one written before.
        for (var id = members.Length + 1; ResultFiles.FrontMember(id).IsOwnIn(folder); id++)
            File.Delete(ResultFiles.FrontMember(id).PathIn(folder));

        ResultFiles.Front.Write(
            folder,
            CsvText.Of(
                "id,turbines,aep_mwh,mean_power_kw,cost,cable_m",
                members.Select(
                    (m, i) =>
                        new object?[] { i + 1, m.Layout.Length, m.Aep.NetMwh, m.MeanPowerKw, m.Cost, m.CableMetres }
                )
            )
        );
    }
}
