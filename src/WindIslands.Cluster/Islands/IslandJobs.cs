using Akka.Actor;
using WindIslands.Cluster.Evaluators;
using WindIslands.Search;
using WindIslands.Search.Islands;
using WindIslands.Search.Storage;

namespace WindIslands.Cluster.Islands;

/// <summary>Whatever an island does that takes time, as jobs for the evaluators.</summary>
internal sealed class IslandJobs(Evolution evolution, JobQueue queue, CancellationToken cancel)
{
    public async Task<Evolved> Evolve(IslandState state, int lastGeneration)
    {
        while (state.Generation < lastGeneration)
        {
            var generation = await queue.Run(state, () => evolution.Begin(state), cancel).ConfigureAwait(false);
            var results = await RunAll(state, generation.Jobs).ConfigureAwait(false);
            state = await queue.Run(state, () => generation.Finish(results), cancel).ConfigureAwait(false);
        }

        return new(state);
    }

    public Task<EmigrantsChosen> ChooseEmigrants(IslandState state) =>
        queue.Run(state, () => new EmigrantsChosen(IndividualCodec.Encode(evolution.Emigrants(state))), cancel);

    public Task<ImmigrantsAdmitted> AdmitImmigrants(IslandState state, EncodedMigrants[] immigrants) =>
        queue.Run(state, () => Admit(state, immigrants), cancel);

    public Task<DiversityMeasured> MeasureDiversity(StepCompleted step) =>
        queue.Run(step.State, () => new DiversityMeasured(step, step.State.Diversity()), cancel);

    private async Task<object[]> RunAll(IslandState state, IReadOnlyList<IJob<object>> jobs)
    {
        if (queue.Router is { } router && jobs.Count > 1)
        {
            var batch = new JobBatch(state, jobs, cancel);
            router.Tell(batch, ActorRefs.NoSender);
            return await batch.Results.ConfigureAwait(false);
        }

        var runs = await Task.WhenAll(jobs.Select(job => queue.RunJob(state, job.Run, cancel))).ConfigureAwait(false);
        return Array.ConvertAll(runs, run => run.Result);
    }

    /// <summary>In the senders' order, so that the order of arrival does not affect the result.</summary>
    private ImmigrantsAdmitted Admit(IslandState state, EncodedMigrants[] immigrants)
    {
        List<MigrationRow> rows = [];
        foreach (var (from, bytes) in immigrants.OrderBy(group => group.From))
        {
            var migrants = IndividualCodec.Decode(bytes);
            var arrival = evolution.Immigrate(state, migrants);
            rows.Add(
                new(state.Generation, from, To: state.Island, Sent: migrants.Length, arrival.Accepted, arrival.Improved)
            );
            state = arrival.State;
        }

        return new(state, [.. rows]);
    }

    internal sealed record Evolved(IslandState State);

    internal sealed record EmigrantsChosen(byte[] Bytes);

    internal sealed record ImmigrantsAdmitted(IslandState State, MigrationRow[] Migrations);

    internal sealed record DiversityMeasured(StepCompleted Step, double Metres);
}

/// <summary>One island's emigrants of one migration, as they travel.</summary>
internal sealed record EncodedMigrants(int From, byte[] Bytes);

/// <summary>From an island to its group: it has completed a generation and any migration that follows it.</summary>
/// <param name="DiversityMetres">Exact where the history has a row; otherwise the latest measured.</param>
/// <param name="MigrantBytes">The size of the immigrants of <paramref name="Migrations"/>.</param>
internal sealed record StepCompleted(
    IslandState State,
    double DiversityMetres,
    MigrationRow[] Migrations,
    int MigrantBytes
);
