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

    private int _runs;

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

    private async Task<RunOutcome> Run(Experiment experiment, string algorithm, int generations, int islands)
    {
        _runs++;
        StandardError.Line(
            $"Run {_runs}: {experiment.Label}, with {algorithm} on {Plural.Of(islands, "island")} "
                + $"for up to {generations} generations"
        );
        var study = experiment.ReadStudy($"search.algorithm={algorithm}", $"search.islands={islands}");
        var session = RunSession.Create(study, seed, RunLimits.Of(generations, time: null));
        using var display = RunDisplay.Start(isCluster: false);
        return await session.Run(host, new RunObserver { OnStatus = display.Show }, CancellationToken.None);
    }
}

/// <summary>One experiment under the paper's algorithm and under the default search.</summary>
internal sealed record OutcomePair(RunOutcome Original, RunOutcome Memetic);
