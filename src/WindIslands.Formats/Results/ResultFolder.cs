using WindIslands.Farm.Sites;
using WindIslands.Formats.WindIo;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Results;

internal static class ResultFolder
{
    public const string StudyFile = "study.json";
    public const string ResultFile = "result.json";
    public const string LayoutFile = "layout.csv";
    public const string FrontFile = "pareto.csv";
    public const string FrontFolder = "pareto";

    /// <summary>Whether writing here would replace a result, a checkpoint or a layout, which may be the user's own.</summary>
    public static bool HoldsResults(string folder) => Directory.Exists(folder)
        && new[] { ResultFile, StudyFile, "layout.csv", "layout.geojson", "windio.yaml", "checkpoint*" }
            .Any(pattern => Directory.EnumerateFileSystemEntries(folder, pattern).Any());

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
        OutputFile.Write(folder, StudyFile, StudyCodec.Encode(study));
        OutputFile.Write(folder, LayoutFile, LayoutFiles.Csv(assessment, study.Frame));
        OutputFile.Write(folder, "layout.geojson", LayoutFiles.GeoJson(assessment, study.Frame));
        OutputFile.Write(folder, "windio.yaml", new WindIoWriter(study).Text(assessment));
        OutputFile.Write(folder, ResultFile, ResultJson.Text(study, assessment, run) + '\n');
    }

    private static void WriteFront(string folder, Study study, Individual[] archive)
    {
        var model = Assessment.ModelOf(study);
        var members = archive.AsParallel().AsOrdered().Select(member => Assessment.Of(study, model, member.Layout)).ToArray();
        var layouts = Path.Combine(folder, FrontFolder);
        foreach (var (i, member) in members.Index())
            OutputFile.Write(layouts, $"{i + 1}.csv", LayoutFiles.Csv(member, study.Frame));

        // A resumed run's front may be smaller than the one written before.
        for (var id = members.Length + 1; File.Exists(Path.Combine(layouts, $"{id}.csv")); id++)
            File.Delete(Path.Combine(layouts, $"{id}.csv"));

        OutputFile.Write(folder, FrontFile, CsvText.Of(
            "id,turbines,aep_mwh,mean_power_kw,cost,cable_m",
            members.Select((m, i) => new object?[] { i + 1, m.Layout.Length, m.Yield.NetMwh, m.MeanPowerKw, m.Cost, m.CableMetres })));
    }
}
