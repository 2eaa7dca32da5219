using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Engine.Results;
using WindIslands.Engine.Runs;
using WindIslands.Farm;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Papers;

/// <summary>Runs one paper's experiments. Limits are in generations, so a machine's speed changes no table.</summary>
internal sealed class ExperimentRunner(string originalAlgorithm, ulong seed, HostSettings host)
{
    private const int MemeticGenerations = 60;

    /// <summary>Odd, so that the median is one of the runs.</summary>
    public const int Seeds = 9;

    private int _runs;

    public ulong Seed => seed;

    public Task<RunOutcome> RunOriginal(Experiment experiment, int generations, int islands = 1) =>
        Run(experiment, originalAlgorithm, generations, islands);

    public Task<RunOutcome> RunMemetic(Experiment experiment) =>
        Run(experiment, "memetic", MemeticGenerations, SearchSettings.Default.Islands);

    /// <summary>The paper's algorithm on one island, and then the default search.</summary>
    public async Task<OutcomePair> RunBoth(Experiment experiment, int generations)
    {
        var original = await RunOriginal(experiment, generations);
        var memetic = await RunMemetic(experiment);
        return new(original, memetic);
    }

    /// <summary>The paper's algorithm on one island, from the user's seed and those that follow it.</summary>
    public async Task<RunOutcome[]> RunSeeds(Experiment experiment, int generations)
    {
        Announce(experiment, $"{originalAlgorithm} from {Seeds} seeds", generations);
        var study = StudyOf(experiment, originalAlgorithm, islands: 1);
        var outcomes = new RunOutcome[Seeds];
        for (var offset = 0; offset < Seeds; offset++)
            outcomes[offset] = await Search(study, seed + (ulong)offset, generations);
        return outcomes;
    }

    /// <summary>A run without the figure counts as the greatest.</summary>
    public static double? Median(RunOutcome[] outcomes, Func<RunOutcome, double?> figure) =>
        outcomes.Select(figure).OrderBy(value => value ?? double.PositiveInfinity).ElementAt(outcomes.Length / 2);

    private static Study StudyOf(Experiment experiment, string algorithm, int islands) =>
        experiment.ReadStudy($"search.algorithm={algorithm}", $"search.islands={islands}");

    private Task<RunOutcome> Run(Experiment experiment, string algorithm, int generations, int islands)
    {
        Announce(experiment, $"{algorithm} on {Plural.Of(islands, "island")}", generations);
        return Search(StudyOf(experiment, algorithm, islands), seed, generations);
    }

    private void Announce(Experiment experiment, string how, int generations)
    {
        _runs++;
        StandardError.Line($"Run {_runs}: {experiment.Label}, with {how} for up to {generations} generations");
    }

    private async Task<RunOutcome> Search(Study study, ulong runSeed, int generations)
    {
        var session = RunSession.Create(study, runSeed, RunLimits.Of(generations, time: null));
        using var display = new RunDisplay(isCluster: false);
        return await session.Run(host, new RunObserver { OnStatus = display.Show }, CancellationToken.None);
    }
}

/// <summary>One experiment under the paper's algorithm and under the default search.</summary>
internal sealed record OutcomePair(RunOutcome Original, RunOutcome Memetic);
