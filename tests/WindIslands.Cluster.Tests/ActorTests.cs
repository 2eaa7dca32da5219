using Akka.Actor;
using Akka.Configuration;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Coordination;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Islands;
using WindIslands.Search.Islands;
using WindIslands.Search.Migration;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Tests;

/// <summary>The actors, on the production configuration, against the same search as a plain loop.</summary>
public sealed class ActorTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(1, "Forward", 3)]
    [InlineData(2, "Both", 1)]
    [InlineData(3, "None", 2)]
    [InlineData(4, "Forward", 2)]
    public async Task They_compute_what_a_plain_loop_does(int islands, string direction, int threads)
    {
        var prepared = new PreparedStudy(
            SmallStudy.With(islands, Enum.Parse<MigrationDirection>(direction), interval: 3),
            5
        );
        var result = await Run(prepared, Checkpoint.First(prepared, "", RunLimits.Of(10, null)), threads);
        AssertAsPlainLoop(prepared, result, 10);
        Assert.Equal("generations", result.StoppedBy);
    }

    [Fact]
    public async Task A_time_limit_stops_all_islands_at_one_generation()
    {
        var prepared = new PreparedStudy(SmallStudy.With(3, MigrationDirection.Forward, interval: 1_000_000), 5);
        var result = await Run(
            prepared,
            Checkpoint.First(prepared, "", RunLimits.Of(null, TimeSpan.FromSeconds(0.7))),
            2
        );
        Assert.Equal("time", result.StoppedBy);
        AssertAsPlainLoop(prepared, result, result.End.Snapshot.Generation);
    }

    [Fact]
    public async Task Lost_late_and_doubled_messages_change_nothing_while_nodes_join_and_leave()
    {
        var prepared = new PreparedStudy(SmallStudy.With(5, MigrationDirection.Both, interval: 2), 9);
        var hocon = new Hocon(
            ConfigurationFactory.ParseString(
                $$"""
                windislands { tick = 10ms, stride = 20ms, cut-interval = 50ms }
                akka.scheduler.tick-duration = 10ms
                akka.actor.default-mailbox.mailbox-type = "{{typeof(UnreliableMailbox).AssemblyQualifiedName}}"
                """
            )
        );
        using var system = ActorSystem.Create("unreliable", hocon.Local);
        var result = new TaskCompletionSource<RunResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        var underWay = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var mission = new RunRequest(prepared, Checkpoint.First(prepared, "", RunLimits.Of(16, null)), 1)
        {
            MinNodes = 2,
            Watch = status => _ = status.Generation >= 4 && underWay.TrySetResult(),
        };
        var coordinator = system.ActorOf(Props.Create<Coordinator>(mission, result, Cancel));
        IActorRef StartNode(string name) => system.ActorOf(Props.Create<Node>(name, 1, coordinator, null));

        StartNode("stays");
        var leaver = StartNode("leaves");
        await underWay.Task.WaitAsync(Patience, Cancel);
        StartNode("joins");
        leaver.Tell(new Node.Leave());

        AssertAsPlainLoop(prepared, await result.Task.WaitAsync(Patience, Cancel), 16);
        Assert.True(UnreliableMailbox.Mishaps > 100);
    }

    [Fact]
    public async Task The_checkpoint_of_the_first_release_resumes()
    {
        var stored = CheckpointFormat.Read(SmallStudy.Fixture);
        Assert.Equal((7UL, 6, 2), (stored.Seed, stored.Snapshot.Generation, stored.Snapshot.States.Length));
        var prepared = new PreparedStudy(stored.Study, stored.Seed);
        var before = SearchResult.Of(stored.Snapshot, prepared.Evolution);

        var result = await Run(prepared, stored with { RunLimits = RunLimits.Of(12, null) }, 1);

        Assert.Equal(12, result.End.Snapshot.Generation);
        Assert.Equal(stored.Snapshot.History, result.History.Take(stored.Snapshot.History.Length));
        Assert.True(result.SearchResult.Evaluations > before.Evaluations);
        Assert.True(result.SearchResult.Archive[0].Score.EnergyMwh >= before.Archive[0].Score.EnergyMwh);
    }

    private static async Task<RunResult> Run(PreparedStudy prepared, Checkpoint start, int threads)
    {
        await using var seed = SeedNode.Alone(Hocon.Default);
        return await seed.Run(new(prepared, start, threads), Cancel).WaitAsync(Patience, Cancel);
    }

    private static void AssertAsPlainLoop(PreparedStudy prepared, RunResult result, int generations)
    {
        var (evolution, search, workspace) = (
            prepared.Evolution,
            prepared.Study.Search,
            prepared.Evolution.NewWorkspace()
        );
        IslandState[] states = [.. Enumerable.Range(0, search.Islands).Select(evolution.Initialise)];
        List<MigrationRow> migrations = [];
        for (var number = 1; number <= generations; number++)
        {
            states = [.. states.Select(Evolve)];
            if (number % search.Migration.Interval != 0)
                continue;
            Individual[][] emigrants = [.. states.Select(evolution.Emigrants)];
            for (var to = 0; to < states.Length; to++)
            {
                foreach (var from in Ring.Senders(to, states.Length, search.Migration.Direction))
                {
                    var arrival = evolution.Immigrate(states[to], emigrants[from]);
                    states[to] = arrival.State;
                    migrations.Add(new(number, from, to, emigrants[from].Length, arrival.Accepted, arrival.Improved));
                }
            }
        }

        Assert.Equal(states.Select(IslandCodec.Encode), result.End.Snapshot.States);
        Assert.Equal(migrations, result.End.Snapshot.Migrations);

        IslandState Evolve(IslandState state)
        {
            var generation = evolution.Begin(state);
            foreach (var job in generation.Jobs)
                job(workspace);
            return generation.Finish();
        }
    }
}
