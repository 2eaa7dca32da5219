using WindIslands.Formats.Results;
using WindIslands.Report;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Results;

/// <summary>Fills a result folder. The headline layout is first rescored, to show how far it can be trusted.</summary>
internal static class ResultWriter
{
    /// <returns>The assessment as written, with its rescorings.</returns>
    public static Assessment WriteEvaluation(string folder, Study study, Assessment assessment) =>
        WriteHeadline(folder, study, assessment, run: null);

    /// <summary>For a run that found a layout.</summary>
    /// <returns>The outcome as written, with its headline layout's rescorings.</returns>
    public static RunOutcome WriteRun(string folder, Study study, RunOutcome outcome)
    {
        ProgressFiles.Write(folder, outcome.History, outcome.Migrations);
        if (study.Objectives.Length > 1)
            ResultFolder.WriteFront(folder, study, outcome.Archive);
        var headline = WriteHeadline(folder, study, outcome.Archive[0], outcome.Summary);
        return outcome with { Archive = [headline, .. outcome.Archive[1..]] };
    }

    private static Assessment WriteHeadline(string folder, Study study, Assessment assessment, RunSummary? run)
    {
        var rescored = assessment.Rescored(study);
        ResultFolder.Write(folder, study, rescored, run);
        ReportPage.Write(folder);
        return rescored;
    }
}
