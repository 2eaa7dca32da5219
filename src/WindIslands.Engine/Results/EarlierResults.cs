using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Results;

/// <summary>
/// Releases before 2.0.0 recorded no digests. A file of theirs is known to be unedited if it can be made again, byte for
/// byte. That leaves result.json and the report, which name their release, to be kept.
/// </summary>
internal static class EarlierResults
{
    public static bool AreIn(string folder) =>
        ResultFiles.Result.ExistsIn(folder) && !new ResultDigests(folder).Know(ResultFiles.Result.Name);

    /// <summary>Records the digests of the unedited files. Call it before the checkpoint moves on.</summary>
    /// <param name="folder">A run's.</param>
    /// <param name="study">The run's.</param>
    /// <param name="atCheckpoint">What the run had found by its checkpoint.</param>
    public static void Recognise(string folder, Study study, RunOutcome atCheckpoint)
    {
        var scratch = Directory.CreateTempSubdirectory("windislands-").FullName;
        try
        {
            if (atCheckpoint.Best is { } best)
            {
                ResultWriter.WriteLogsAndFront(scratch, study, atCheckpoint);
                ResultFolder.Write(scratch, best, atCheckpoint.Summary);
                ResultFiles.RecordThoseAlike(folder, scratch);
            }

            // Energies that are worked out anew can differ in their last digits, but result.json has the old ones.
            ResultFolder.WriteLayout(scratch, study, ResultJson.Read(folder).PerTurbine);
            ResultFiles.RecordThoseAlike(folder, scratch);
        }
        catch (InputException)
        {
            // An edited result.json vouches for nothing.
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }
}
