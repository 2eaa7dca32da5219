using System.Security.Cryptography;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Results;

/// <summary>
/// Releases before 2.0.0 recorded no digests. A file of theirs is known to be unedited if it can be made again, or is
/// in its checkpoint. That leaves result.json and the report, which name their release, to be kept.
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
        RecogniseStudy(folder);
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

    /// <summary>A checkpoint holds the bytes that its release wrote to study.json, or their digest if they are many.</summary>
    private static void RecogniseStudy(string folder)
    {
        string[] paths = [ResultFiles.Study.PathIn(folder), Path.Combine(folder, RunFolder.Latest)];
        if (!paths.All(File.Exists))
            return;
        var (study, checkpoint) = (File.ReadAllBytes(paths[0]), File.ReadAllBytes(paths[1]));
        if (checkpoint.AsSpan().IndexOf(study) > 0 || checkpoint.AsSpan().IndexOf(SHA256.HashData(study)) > 0)
            ResultFiles.Study.RecordAsUneditedIn(folder);
    }
}
