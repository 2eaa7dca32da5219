using WindIslands.Cluster.Checkpoints;
using WindIslands.Farm;
using WindIslands.Formats.Results;

namespace WindIslands.Engine.Results;

/// <summary>Finds and checks the folders for new results, so that nothing is ever overwritten.</summary>
internal static class ResultPaths
{
    public static bool IsInUse(string folder) =>
        File.Exists(folder) || RunFolder.HoldsRun(folder) || ResultFiles.FirstInTheWay(folder) is not null;

    /// <summary>results/NAME, after the study's file or built-in case.</summary>
    public static string DefaultFor(string source) => Path.Combine("results", Path.GetFileNameWithoutExtension(source));

    /// <summary>The first of FOLDER, FOLDER-2, FOLDER-3 and so on that is not taken.</summary>
    public static string FirstFree(string folder, Func<string, bool> isTaken)
    {
        var candidate = folder;
        for (var number = 2; isTaken(candidate); number++)
            candidate = $"{folder}-{number}";
        return candidate;
    }

    public static void RefuseUnlessFolder(string folder)
    {
        if (folder.Length == 0 || folder.Contains('\0') || File.Exists(folder))
            throw new InputException($"--out '{folder}' is not a folder. Name a folder, which need not exist.");
    }

    public static void RefuseForRun(string folder)
    {
        RefuseUnlessFolder(folder);
        RunFolder.RefuseIfHoldsRun(folder);
        ResultFiles.RefuseIfAnyIn(folder);
    }

    public static void RefuseForEvaluation(string folder)
    {
        if (File.Exists(folder) || RunFolder.HoldsRun(folder))
        {
            throw new InputException(
                $"{folder}: it is a file or already holds results, which are never overwritten. Give another --out."
            );
        }
        RefuseUnlessFolder(folder);
        ResultFiles.RefuseIfAnyIn(folder);
    }
}
