using WindIslands.Cluster.Studies;
using WindIslands.Search;
using WindIslands.Search.Islands;
using WindIslands.Search.Migration;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Tests;

/// <summary>The search of a ring of islands on one thread, with no actors: what the actors must compute.</summary>
internal sealed class PlainLoop
{
    private readonly Evolution _evolution;
    private readonly SearchSettings _search;
    private readonly Workspace _workspace;

    /// <param name="islands">In place of the study's.</param>
    public PlainLoop(PreparedStudy prepared, int generations, IslandSchedule islands = null)
    {
        if (islands is not null)
            prepared = new(prepared.Study.WithIslands(islands), prepared.Seed);
        _evolution = prepared.Evolution;
        _search = prepared.Study.Search;
        _workspace = _evolution.NewWorkspace();
        States = [.. Enumerable.Range(0, _search.Islands).Select(_evolution.Initialise)];
        for (var generation = 1; generation <= generations; generation++)
        {
            if (_search.Growth?.FirstOrDefault(step => step.Generation == generation - 1) is { } step)
            {
                (States, var settlers) = _evolution.Grow(States, step.Islands);
                Migrations.AddRange(settlers);
            }
            States = [.. States.Select(Evolve)];
            if (generation % _search.Migration.Interval == 0)
                Migrate(generation);
        }
    }

    public IslandState[] States { get; }

    public List<MigrationRow> Migrations { get; } = [];

    private IslandState Evolve(IslandState state)
    {
        var generation = _evolution.Begin(state);
        return generation.Finish([.. generation.Jobs.Select(job => job.Run(_workspace))]);
    }

    private void Migrate(int generation)
    {
        Individual[][] emigrants = [.. States.Select(_evolution.Emigrants)];
        for (var to = 0; to < States.Length; to++)
        {
            foreach (var from in Ring.Senders(States[to].Seat, _search.Migration.Direction))
            {
                var arrival = _evolution.Immigrate(States[to], emigrants[from]);
                States[to] = arrival.State;
                Migrations.Add(new(generation, from, to, emigrants[from].Length, arrival.Accepted, arrival.Improved));
            }
        }
    }
}
