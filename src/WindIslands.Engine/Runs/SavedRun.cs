using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Coordination;
using WindIslands.Engine.Studies;
using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;
using WindIslands.Search.Algorithms.Memetic;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Runs;

/// <summary>An earlier run's result folder, locked against other processes, and its latest sound checkpoint.</summary>
internal sealed class SavedRun : IDisposable
{
    private SavedRun(RunFolder folder, Checkpoint checkpoint) => (Folder, Checkpoint) = (folder, checkpoint);

    public RunFolder Folder { get; }

    public Checkpoint Checkpoint { get; private set; }

    public static bool IsIn(string path) => RunFolder.HoldsCheckpoint(path);

    public static SavedRun Open(string path, Action<string> warn)
    {
        if (!IsIn(path) && ResultFiles.AreOfSweep(path))
            throw new InputException($"{path} holds a sweep. To continue it, repeat its command with --resume.");

        var folder = RunFolder.Open(path);
        try
        {
            return new(folder, folder.Load(warn));
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>Makes a folder for a run that began elsewhere.</summary>
    public static SavedRun Create(string path, Checkpoint checkpoint) =>
        new(RunFolder.Create(path, checkpoint), checkpoint);

    /// <summary>The command line that continues the run in a folder.</summary>
    public static string ResumeCommand(string path) => ShellWords.Join(["windislands", "resume", path]);

    /// <summary>For a user whose study is refused, as one that an earlier release took may be.</summary>
    public static string NeedsNoStudy(string path) =>
        $"The run in {path} has its own copy of the study, and goes on as it was with '{ResumeCommand(path)}'.";

    /// <summary>For a user who names both a study and a folder, and may have mixed two runs up.</summary>
    public void RefuseUnlessOf(Study study, ulong seed)
    {
        // The command in a result states the islands that were added to the stored study.
        if (study.Search.Schedule() == Checkpoint.Islands)
            study = study.WithIslands(Checkpoint.Study.Search.Schedule());

        var stored = ContentOf(Checkpoint.Study);
        SearchSettings[] searches = [study.Search, .. RegionalSettings.InEarlierReleases(study.Search)];
        if (!searches.Any(search => ContentOf(study with { Search = search }).SequenceEqual(stored)))
        {
            if (ContentOf(study.WithIslands(Checkpoint.Study.Search.Schedule())).SequenceEqual(stored))
                throw HoldsOtherRun(
                    "other settings of its islands",
                    $"'{ResumeCommand(Folder.Path)} --islands N' adds some. "
                );

            var defaults =
                Checkpoint.WrittenBy == Product.Version
                    ? ""
                    : $"Version {Checkpoint.WrittenBy} saved it, and defaults may have changed since: "
                        + "the changelog names the keys that give the old ones. ";
            throw HoldsOtherRun("another study, or other settings", defaults);
        }
        if (seed != Checkpoint.Seed)
            throw HoldsOtherRun($"another seed ({Checkpoint.Seed})");
    }

    public void RefuseIfPast(RunLimits limits)
    {
        var reached = Checkpoint.Snapshot.Generation;
        if (limits.Generations < reached)
        {
            throw new InputException(
                $"{Folder.Path} is at generation {reached} already, past {limits.Generations}. "
                    + $"--generations counts from the run's start: give more than {reached}, or --time."
            );
        }
    }

    /// <param name="asked">A count to go on with, or a schedule from the run's start.</param>
    /// <exception cref="InputException">It would take islands away, or change the generations so far.</exception>
    public IslandSchedule ScheduleWith(IslandSchedule asked)
    {
        var (reached, islands) = (Checkpoint.Snapshot.Generation, Checkpoint.Snapshot.Islands);
        var soFar = Checkpoint.Islands.Before(reached);
        if (asked.Growth is not [])
        {
            return asked.Before(reached) == soFar
                ? asked
                : throw new InputException(
                    $"{Folder.Path} has come to generation {reached} with --islands {soFar}, "
                        + $"and {asked} would change that. Add later steps to {soFar}, "
                        + $"or give a count to go on with, such as --islands {Math.Max(asked.Last, islands)}."
                );
        }
        return asked.First >= islands
            ? Checkpoint.Islands.With(asked.First, reached)
            : throw new InputException(
                $"{Folder.Path} has {Plural.Of(islands, "island")}, and a ring only grows. "
                    + $"Give --islands {islands} or more. To use fewer cores, give --threads."
            );
    }

    /// <summary>For a user who names the run's study again, and states its count of islands or leaves that open.</summary>
    public void FollowCoresAs(Study study) =>
        Checkpoint = Checkpoint with { MayFollowCores = study.Search.MayFollowCores };

    /// <returns>Why the run would end at once under these limits, or null if it would search on.</returns>
    public string? ReasonToStop(RunLimits limits)
    {
        var rules = new StopRules(Checkpoint with { RunLimits = limits }, stallTime: null);
        return rules.Reason(Checkpoint.Snapshot.Generation, Checkpoint.Snapshot.IsStalled, now: 0);
    }

    public void Save(Checkpoint checkpoint)
    {
        Folder.Save(checkpoint);
        Checkpoint = checkpoint;
    }

    public void Dispose() => Folder.Dispose();

    /// <summary>
    /// Without what has no bearing on the search. Assumptions name files that may have been moved since, and releases
    /// differ in how they name a coordinate system, in which far exclusions they keep, and in the last digits of the
    /// centre about which a sweep scales a site.
    /// </summary>
    private static byte[] ContentOf(Study study)
    {
        study = study.WithoutLabels();
        var site = study.Site;
        if (site.Boundary.Length > 0)
        {
            var reach = SiteGeometry.BoundsOf(site.Boundary);
            site = site with
            {
                Boundary = Array.ConvertAll(site.Boundary, Rounded),
                Exclusions = [.. site.Exclusions.Where(shape => MayTouch(shape, reach)).Select(Rounded)],
                Grid = site.Grid is { } grid ? grid with { X0 = Rounded(grid.X0), Y0 = Rounded(grid.Y0) } : null,
            };
        }
        return StudyCodec.Encode(study with { Site = site, Frame = new(), Assumptions = [] });
    }

    private static Shape Rounded(Shape shape) =>
        shape with
        {
            Parts =
            [
                .. shape.Parts.Select(part => Array.ConvertAll(part, at => new Point(Rounded(at.X), Rounded(at.Y)))),
            ],
        };

    /// <summary>To about a millimetre, in binary steps so that round numbers lie on no edge. Never minus zero.</summary>
    private static double Rounded(double metres) => Math.Round(metres * 1024) / 1024 + 0.0;

    private static bool MayTouch(Shape exclusion, Bounds site) =>
        exclusion.VariesByType() || SiteGeometry.BoundsOf(exclusion).Overlaps(site);

    private InputException HoldsOtherRun(string difference, string explanation = "") =>
        new(
            $"{Folder.Path} holds a run with {difference}: {Checkpoint.Command}. {explanation}"
                + $"Choose another --out, or continue that run as it was with '{ResumeCommand(Folder.Path)}'."
        );
}
