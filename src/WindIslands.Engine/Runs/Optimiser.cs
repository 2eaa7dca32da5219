using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Coordination;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;
using WindIslands.Report;
using WindIslands.Search.Assessments;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Runs;

/// <summary>Runs a study in this process, for commands that make many runs.</summary>
internal static class Optimiser
{
    /// <summary>Searches to the end of the budget. The result's archive is empty if no feasible layout was found.</summary>
    /// <param name="folder">Given, it becomes a result folder like that of `run`; its command is the one that would repeat it.</param>
    /// <param name="display">Shows progress; see <see cref="Terminal.RunDisplay"/>.</param>
    public static async Task<RunResult> Run(
        PreparedStudy prepared,
        RunLimits budget,
        int threads,
        (string Path, string Command)? folder = null,
        Action<RunStatus>? display = null,
        CancellationToken interrupted = default
    )
    {
        var first = Checkpoint.First(prepared, folder?.Command ?? "", budget);
        using var kept = folder is var (path, _) ? RunFolder.Create(path, first) : null;
        await using var seed = SeedNode.Alone(Hocon.Default);
        var result = await seed.Run(new(prepared, first, threads) { Folder = kept, Watch = display }, interrupted);
        if (kept is not null && result.SearchResult.Archive.Length > 0)
            WriteResults(kept.Path, prepared, result);
        else
            Verify(prepared.Study, result.SearchResult.Archive);
        return result;
    }

    public static (Assessment Headline, RunSummary Summary) WriteResults(
        string folder,
        PreparedStudy prepared,
        RunResult result
    )
    {
        var (end, archive) = (result.End, result.SearchResult.Archive);
        Verify(prepared.Study, archive);
        var summary = new RunSummary(
            end.Seed,
            end.Snapshot.Generation,
            result.SearchResult.Evaluations,
            end.Seconds,
            result.StoppedBy,
            $"{end.Command} --seed {end.Seed} --generations {end.Snapshot.Generation}",
            prepared.Evolution.Notes
        );
        ProgressFiles.Write(folder, result.History, end.Snapshot.Migrations);
        var headline = ResultFolder.Write(folder, prepared.Study, archive, summary);
        ReportPage.Write(folder);
        return (headline, summary);
    }

    /// <summary>Checks the layouts by geometry other than the search's own, so that a fault there never reaches a user's plans.</summary>
    public static void Verify(Study study, Individual[] archive)
    {
        var check = new SiteCheck(study.Site);
        foreach (var layout in archive.Select(member => member.Layout))
        {
            var fault =
                layout.Length < study.Turbines?.Min || layout.Length > study.Turbines?.Max
                    ? $"has {layout.Length} turbines"
                : check.Violations(layout, SiteCheck.SearchTolerance) is [var first, ..]
                    ? $"breaks the {first.Kind.ToString().ToLowerInvariant()} rule by {first.Metres:G3} m"
                : null;
            if (fault is not null)
                throw new InvalidOperationException($"The search gave a layout that {fault}, so none was written.");
        }
    }
}
