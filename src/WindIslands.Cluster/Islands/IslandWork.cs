using WindIslands.Cluster.Evaluators;
using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Islands;

/// <summary>The steps of an island that take time, as jobs for the evaluators.</summary>
internal sealed class IslandWork(Evolution evolution, JobQueue queue, CancellationToken abandoned)
{
    public async Task<IslandState> Evolve(IslandState state, int lastGeneration)
    {
        while (state.Generation < lastGeneration)
        {
            var generation = await queue.Run(state, () => evolution.Begin(state), abandoned).ConfigureAwait(false);
            await queue.Run(state, generation.Jobs, abandoned).ConfigureAwait(false);
            state = await queue.Run(state, generation.Finish, abandoned).ConfigureAwait(false);
        }

        return state;
    }

    public Task<byte[]> Emigrate(IslandState state) =>
        queue.Run(state, () => IslandCodec.Encode(evolution.Emigrants(state)), abandoned);

    /// <summary>Takes in each sender's migrants, in the senders' order.</summary>
    public Task<(IslandState State, MigrationRow[] Rows)> Immigrate(
        IslandState state,
        (int From, byte[] Bytes)[] parcels
    ) =>
        queue.Run(
            state,
            () =>
            {
                List<MigrationRow> rows = [];
                foreach (var (from, bytes) in parcels.OrderBy(parcel => parcel.From))
                {
                    var migrants = IslandCodec.DecodeIndividuals(bytes);
                    var arrival = evolution.Immigrate(state, migrants);
                    rows.Add(
                        new(state.Generation, from, state.Island, migrants.Length, arrival.Accepted, arrival.Improved)
                    );
                    state = arrival.State;
                }

                return (state, rows.ToArray());
            },
            abandoned
        );

    public Task<double> Diversity(IslandState state) => queue.Run(state, state.Diversity, abandoned);
}
