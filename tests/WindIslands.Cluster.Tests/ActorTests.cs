using Akka.Actor;
using Akka.Configuration;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Coordination;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Islands;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Tests;

/// <summary>The actors, on the production configuration, against the same search as a plain loop.</summary>
public sealed class ActorTests
{
    /// <summary>Guards against a hang, and measures nothing.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private static readonly Hocon Unreliable = new(
        ConfigurationFactory.ParseString(
            $$"""
            windislands { tick = 10ms, stride = 20ms, snapshot-interval = 50ms }
            akka.scheduler.tick-duration = 10ms
            akka.actor.default-mailbox.mailbox-type = "{{typeof(UnreliableMailbox).AssemblyQualifiedName}}"
            """
        )
    );

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(1, "Forward", 3)]
    [InlineData(2, "Both", 1)]
    [InlineData(3, "None", 2)]
    [InlineData(4, "Forward", 2)]
    public async Task They_compute_what_a_plain_loop_does(int islands, string direction, int threads)
    {
        var prepared = SmallStudy.Prepare(islands, Enum.Parse<MigrationDirection>(direction), interval: 3);

        var result = await Run(NewRun(prepared, RunLimits.Of(generations: 10, time: null), threads));

        AssertAsPlainLoop(prepared, result, generations: 10);
        Assert.Equal("generations", result.StoppedBy);
    }

    [Fact]
    public async Task A_time_limit_stops_all_islands_at_one_generation()
    {
        var prepared = SmallStudy.Prepare(islands: 3, MigrationDirection.Forward, interval: 1_000_000);
        var limits = RunLimits.Of(generations: null, TimeSpan.FromSeconds(0.7));

        var result = await Run(NewRun(prepared, limits, threads: 2));

        Assert.Equal("time", result.StoppedBy);
        AssertAsPlainLoop(prepared, result, result.End.Snapshot.Generation);
    }

    [Fact]
    public async Task Lost_late_and_doubled_messages_change_nothing_while_nodes_join_and_leave()
    {
        var prepared = SmallStudy.Prepare(islands: 5, MigrationDirection.Both, interval: 2, seed: 9);
        var mishapsBefore = UnreliableMailbox.Mishaps;

        var result = await RunUnreliablyWhileNodesChange(prepared, generations: 16, changeAt: 4);

        AssertAsPlainLoop(prepared, result, generations: 16);
        Assert.True(UnreliableMailbox.Mishaps - mishapsBefore > 100);
    }

    [Fact]
    public async Task They_receive_named_messages_alone()
    {
        var prepared = SmallStudy.Prepare(islands: 2, MigrationDirection.Forward, interval: 2);

        await RunUnreliablyWhileNodesChange(prepared, generations: 4, changeAt: 1);

        var types = UnreliableMailbox.MessageTypes.Distinct().Where(type => !IsAkkas(type)).ToList();
        Assert.Contains(typeof(IslandJobs.ImmigrantsAdmitted), types);
        Assert.All(types, type => Assert.True(IsOwnRecord(type), $"{type} is not a message of its own."));

        static bool IsAkkas(Type type) => type.Assembly == typeof(ActorSystem).Assembly;
        static bool IsOwnRecord(Type type) =>
            type.Assembly == typeof(IMessage).Assembly && type.GetMethod("<Clone>$") is not null;
    }

    [Fact]
    public async Task The_checkpoint_of_the_first_release_resumes()
    {
        var stored = Fixtures.Read(Fixtures.CheckpointV1);
        var prepared = new PreparedStudy(stored.Study, stored.Seed);
        var before = SearchResult.Of(stored.Snapshot, prepared.Evolution);
        var start = stored with { RunLimits = RunLimits.Of(generations: 12, time: null) };

        var result = await Run(new(prepared, start, Threads: 1));

        Assert.Equal(12, result.End.Snapshot.Generation);
        Assert.Equal(stored.Snapshot.History, result.History.Take(stored.Snapshot.History.Length));
        Assert.True(result.SearchResult.Evaluations > before.Evaluations);
        Assert.True(BestAep(result.SearchResult) >= BestAep(before));

        static double? BestAep(SearchResult search) => search.Islands.Max(island => island.BestAepMwh);
    }

    private static RunRequest NewRun(PreparedStudy prepared, RunLimits limits, int threads) =>
        new(prepared, Checkpoint.First(prepared, command: "", limits), threads);

    private static async Task<RunResult> Run(RunRequest request)
    {
        await using var seedNode = SeedNode.Alone(Hocon.Default);
        return await seedNode.Run(request, Cancel).WaitAsync(Patience, Cancel);
    }

    /// <summary>Starts on two nodes. At a generation, one of them leaves and a third joins.</summary>
    private static async Task<RunResult> RunUnreliablyWhileNodesChange(
        PreparedStudy prepared,
        int generations,
        int changeAt
    )
    {
        using var system = ActorSystem.Create("unreliable", Unreliable.Local);
        var result = new TaskCompletionSource<RunResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        var underWay = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var limits = RunLimits.Of(generations, time: null);
        var request = NewRun(prepared, limits, threads: 1) with { MinNodes = 2, Watch = NoteGeneration };
        var cancel = Cancel;
        var link = new ClusterLink(EncodedStudy.Of(prepared), Relay: ActorRefs.Nobody);
        var coordinator = system.ActorOf(Props.Create(() => new Coordinator(request, link, result, cancel)));

        StartNode("stays");
        var leaver = StartNode("leaves");
        await underWay.Task.WaitAsync(Patience, cancel);
        StartNode("joins");
        leaver.Tell(new Node.Leave());
        return await result.Task.WaitAsync(Patience, cancel);

        IActorRef StartNode(string name) =>
            system.ActorOf(Props.Create(() => new Node(name, threads: 1, coordinator, prepared: null, session: null)));

        void NoteGeneration(RunStatus status)
        {
            if (status.Generation >= changeAt)
                underWay.TrySetResult();
        }
    }

    private static void AssertAsPlainLoop(PreparedStudy prepared, RunResult result, int generations)
    {
        var expected = new PlainLoop(prepared, generations);
        Assert.Equal(Snapshot.Of(generations, expected.States).States, result.End.Snapshot.States);
        Assert.Equal(expected.Migrations, result.End.Snapshot.Migrations);
    }
}
