using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Coordination;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Networking;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;
using WindIslands.Farm;
using WindIslands.Farm.Settings;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Tests;

/// <summary>A forged proof stands in for a seed node on a machine that computes differently.</summary>
public sealed class ArithmeticProofTests
{
    private static readonly PreparedStudy Tiny = SmallStudy.Tiny(islands: 2, MigrationDirection.Forward, interval: 2);

    [Fact]
    public void A_study_that_has_travelled_gives_the_same_proof() =>
        Assert.Equal(Tiny.Proof, EncodedStudy.Of(Tiny).Prepare().Proof);

    [Fact]
    public void A_wake_that_differs_in_the_twelfth_digit_gives_another()
    {
        ArithmeticProof ProofAt(double k) =>
            new PreparedStudy(Tiny.Study with { Wake = ModelConfig.Of("gaussian", ("k", k)) }, Tiny.Seed).Proof;

        Assert.False(ProofAt(0.03).AgreesWith(ProofAt(0.03 * (1 + 1e-12))));
    }

    [Fact(Timeout = Loopback.PatienceMilliseconds)]
    public async Task A_worker_and_a_standby_that_differ_are_refused_with_the_reason()
    {
        var cancel = TestContext.Current.CancellationToken;
        var odd = new PreparedStudy(Tiny.Study, Tiny.Seed) { Proof = new(Tiny.Proof.Digest + 1, Machine: "an abacus") };
        var told = new TaskCompletionSource<string>();
        var first = Checkpoint.First(odd, command: "", RunLimits.Of(generations: 4, time: null));
        var request = new RunRequest(odd, first, Threads: 1) { MinNodes = 2, Watch = NoteRefusal };
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        await using var seedNode = SeedNode.Listening(Loopback.Network(), new(Loopback.Host, Endpoint.AnyPort));
        var running = seedNode.Run(request, stop.Token);
        using var standby = new Standby(Loopback.Network(), [seedNode.Address], say: _ => { });

        var serving = new Worker(Loopback.Network(), [seedNode.Address], threads: 1, say: _ => { }).Serve(cancel);
        var following = standby.Follow(store: _ => Assert.Fail("A refused standby stored a checkpoint."), cancel);

        const string Reason = "computes differently from the seed node.*the seed node has an abacus";
        Assert.Matches(Reason, (await Assert.ThrowsAsync<InputException>(() => serving)).Message);
        Assert.Matches(Reason, (await Assert.ThrowsAsync<InputException>(() => following)).Message);
        Assert.Matches(Reason, await told.Task);
        await stop.CancelAsync();
        Assert.Equal(0, (await running).End.Snapshot.Generation);

        void NoteRefusal(RunStatus status)
        {
            foreach (var item in status.Events.Where(item => item.Text.StartsWith("Refused", StringComparison.Ordinal)))
                told.TrySetResult(item.Text);
        }
    }
}
