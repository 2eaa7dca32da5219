using WindIslands.Formats.Results;
using WindIslands.Report;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Results;

/// <summary>Fills a result folder. The headline layout is first rescored, to show how far it can be trusted.</summary>
internal static class ResultWriter
{
    /// <returns>The assessment as written, with its rescorings.</returns>
    public static Assessment WriteEvaluation(string folder, Assessment assessment)
    {
        var rescored = assessment.Rescored();
        WriteHeadline(folder, rescored, run: null);
        return rescored;
    }

    /// <summary>For a run that found a layout.</summary>
    /// <returns>The outcome as written, with its headline layout's rescorings.</returns>
    public static RunOutcome WriteRun(string folder, Study study, RunOutcome outcome)
    {
        var headline = outcome.Archive[0].Rescored();
        List<string> kept = [];
        ResultFiles.Update(folder, Write, kept.Add);
        return outcome with { Archive = [headline, .. outcome.Archive[1..]], KeptFiles = [.. kept] };

        void Write()
        {
            // The report would take a file of either name for the run's own.
            ResultFiles.Sweep.Remove(folder);
            if (study.Objectives.Length == 1)
                ResultFiles.Front.Remove(folder);

            WriteLogsAndFront(folder, study, outcome);
            WriteHeadline(folder, headline, outcome.Summary);
        }
    }

    public static void WriteLogsAndFront(string folder, Study study, RunOutcome outcome)
    {
        ProgressFiles.Write(folder, outcome.History, outcome.Migrations);
        if (study.Objectives.Length > 1)
            ResultFolder.WriteFront(folder, outcome.Archive);
    }

    private static void WriteHeadline(string folder, Assessment rescored, RunSummary? run)
    {
        ResultFolder.Write(folder, rescored, run);
        ReportPage.Write(folder);
    }
}
