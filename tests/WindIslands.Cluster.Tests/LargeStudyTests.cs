using System.Collections.Concurrent;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Coordination;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Networking;
using WindIslands.Cluster.Studies;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Tests;

public sealed class LargeStudyTests
{
    private const int Generations = 4;

    [Fact(Timeout = Loopback.PatienceMilliseconds)]
    public async Task A_study_of_many_windows_reaches_a_worker_which_then_computes_what_a_plain_loop_does()
    {
        var cancel = TestContext.Current.CancellationToken;
        var small = SmallStudy.Prepare(islands: 2, MigrationDirection.Forward, interval: 2);
        var large = new PreparedStudy(LargeStudy.Of(small.Study), small.Seed);
        var first = Checkpoint.First(large, command: "", RunLimits.Of(Generations, time: null));
        var request = new RunRequest(large, first, Threads: 1) { MinNodes = 2 };
        ConcurrentQueue<string> said = [];
        using var stopWorker = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        await using var seedNode = SeedNode.Listening(Loopback.Network(), new(Loopback.Host, Endpoint.AnyPort));
        var serving = new Worker(Loopback.Network(), [seedNode.Address!], threads: 1, said.Enqueue).Serve(
            stopWorker.Token
        );

        var result = await seedNode.Run(request, cancel);
        await stopWorker.CancelAsync();
        await serving;

        var expected = Snapshot.Of(Generations, new PlainLoop(small, Generations).States);
        Assert.Equal(expected.States, result.End.Snapshot.States);
        Assert.Contains($"Hosting 1 island of {large.Study.Name}.", said);
    }
}
