using WindIslands.Cluster.Checkpoints;
using WindIslands.Engine.Results;
using WindIslands.Farm;
using WindIslands.Formats.Results;

namespace WindIslands.Engine.Sweeps;

/// <summary>Finds and checks the folder of a sweep, so that nothing is overwritten.</summary>
internal static class SweepFolder
{
    public static string Choose(SweepPlan plan, Scenario[] scenarios)
    {
        var usual = $"{ResultPaths.DefaultFor(plan.Source)}-sweep";
        if (plan.Folder is null && !plan.MayResume)
            return ResultPaths.FirstFree(usual, IsTaken);

        var folder = plan.Folder ?? usual;
        ResultPaths.RefuseUnlessFolder(folder);

        var holdsSweep = ResultFiles.AreOfSweep(folder);
        var isResumed = plan.MayResume && (holdsSweep || !ResultPaths.IsInUse(folder));
        if (!isResumed && IsTaken(folder))
        {
            var remedy = holdsSweep ? "Choose another, or add --resume to continue that sweep." : "Choose another.";
            throw new InputException($"--out '{folder}' already holds results, or files of their names. {remedy}");
        }

        return folder;

        bool IsTaken(string candidate) =>
            ResultPaths.IsInUse(candidate)
            || scenarios.Any(scenario => ResultPaths.IsInUse(Path.Combine(candidate, scenario.Folder)));
    }

    /// <summary>Makes the folder, and keeps other processes out of it until the lock is disposed.</summary>
    public static IDisposable Lock(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"The folder {folder} cannot be made. Choose an --out that can be written.",
                fault
            );
        }

        return FolderLock.Acquire(folder);
    }
}
