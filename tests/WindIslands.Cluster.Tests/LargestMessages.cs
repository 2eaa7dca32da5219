using Akka.Actor;
using WindIslands.Cluster.Blobs;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Islands;
using WindIslands.Search.Objectives;

namespace WindIslands.Cluster.Tests;

/// <summary>One of each message, with its lists at their longest and no field at its default.</summary>
internal static class LargestMessages
{
    private static readonly string LongName = new('n', 100);
    private static readonly string[] Standbys = Many(RunStatus.MostStandbys, i => $"{LongName}{i}");
    private static readonly WorkerSession Session = new(Process: long.MaxValue, Number: 2, SecondsUp: 3.5);
    private static readonly BlobId Blob = BlobId.Migrants(epoch: 1, generation: 2, sender: 3);
    private static readonly JobSlice Slice = new(
        Number: 1,
        Offset: 2,
        WholeLength: 3,
        Many(BlobStore.ChunkBytes, i => (byte)i)
    );

    public static IMessage[] In(ActorSystem system) =>
        [
            new NodeReport(LongName, Threads: 4, Availability.Leaving, Progress())
            {
                Session = Session,
                Proof = new(Digest: ulong.MaxValue, Machine: LongName),
                JobServer = system.ActorOf(Props.Empty),
                JobsDone = 5,
            },
            new KeepAlive(Standbys)
            {
                SpareCores = Many(SpareCores.MostNodes, i => new SpareCores(system.ActorOf(Props.Empty), i)),
            },
            new JobRequest(Slice, SentAt: 1.5),
            new JobReply(Slice, SentAt: 1.5, HeldSeconds: 2.5, RunSeconds: 3.5),
            new JobWithdrawal(Number: long.MaxValue),
            new Refusal(LongName),
            WorkerFailure.Of(Session, new IOException(new('e', 1_000_000))),
            new FollowerReport(Standby: LongName, Stored: 2, IsDone: true),
            new CheckpointOffer(Number: 3, StoppedBy: "time"),
            new Assignment(
                Epoch: 1,
                Generation: 2,
                Many(1000, i => new IslandRange(system.ActorOf(Props.Empty), i, Count: 1))
            ),
            new Watermark(Epoch: 1, Sequence: 2, SnapshotPoints: [3, 4, 5], Confirmed: 6, Requested: 7, Collected: 8),
            new Dismissal(),
            new ChunkRequest(Blob, Offset: 4),
            new Chunk(Blob, Offset: 4, BlobLength: 5, Many(BlobStore.ChunkBytes, i => (byte)i)),
            Status(),
            new LeaseList(
                Sequence: 1,
                Many(LeaseList.MostLeases, i => new Lease(i, Scenario: 2, system.ActorOf(Props.Empty), Cores: 3))
            ),
            new ScenarioFailure(Scenario: 1, WorkerFailure.Describe(new IOException(new('e', 1_000_000)))),
        ];

    private static EpochProgress Progress() =>
        new(
            Epoch: 1,
            Reached: 2,
            StalledAt: Many(3000, i => i),
            ImprovedAt: 3,
            new WorkCounters(Generations: 1, Evaluations: 2, BusySeconds: 3.5, Migrations: 4, MigrantBytes: 5),
            Many(RunStatus.MostIslands, Island),
            Many(RunStatus.MostMigrations, Migration)
        );

    private static RunStatus Status() =>
        new()
        {
            Study = LongName,
            Phase = Phase.Searching,
            IsInterrupted = true,
            Standbys = Standbys,
            Generation = 4,
            GenerationLimit = 5,
            Seconds = 6.5,
            SecondsLeft = 1.5,
            Spent = 0.8,
            Objective = CableObjective.Instance.Name,
            Best = Island(1),
            Trend = Many(128, i => i * 0.5),
            ArchiveSize = 7,
            Hypervolume = 0.25,
            CheckpointAgeSeconds = 2.5,
            CheckpointGeneration = 3,
            Nodes = Many(RunStatus.MostNodes, Node),
            IslandCount = 600,
            Islands = Many(RunStatus.MostIslands, Island),
            Migrations = Many(RunStatus.MostMigrations, Migration),
            MigrationCount = 900,
            Events = Many(RunStatus.MostEvents, i => new RunEvent(i, Seconds: 1, Text: new('e', 1500))),
            Sweep = new(
                Count: 900,
                Ended: 2,
                Many(SweepStatus.MostScenarios, Scenario),
                Many(RunStatus.MostMigrations, i => i)
            ),
        };

    /// <summary>The first island has no feasible layout, so that a null travels too.</summary>
    private static HistoryRow Island(int island) =>
        new(
            Generation: 9,
            island,
            Evaluations: 1L << 40,
            BestAepMwh: 1.5,
            BestObjective: island == 0 ? null : 2.5,
            DiversityMetres: 3.5
        );

    private static ScenarioStatus Scenario(int number) =>
        new(
            number,
            new('s', ScenarioStatus.LongestName),
            ScenarioPhase.Searching,
            Cores: 2,
            Generation: 3,
            CostPerEnergyObjective.Instance.Name,
            Best: number == 0 ? null : 2.5
        );

    private static MigrationRow Migration(int from) =>
        new(Generation: 50, from, To: from + 1, Sent: 3, Accepted: 2, Improved: true);

    private static NodeStatus Node(int index) =>
        new(
            $"{LongName}{index}",
            NodeState.Working,
            Threads: 1,
            FirstIsland: index,
            Islands: 1,
            EvaluationsPerSecond: 2.5
        );

    private static T[] Many<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];
}
