using Akka.Actor;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Evaluators;

/// <summary>
/// Runs other nodes' jobs on this one's evaluators. It lives for one run, and only the coordinator tells hosts of it,
/// so no job of another study reaches it. It tells its parent <see cref="FirstJobCame"/>.
/// </summary>
internal sealed class JobServer : ReceiveActor
{
    private readonly JobQueue _queue;
    private readonly JobCodec _codec;
    private readonly JobSlices _slices = new();
    private readonly Dictionary<(IActorRef Host, long Number), CancellationTokenSource> _held = [];
    private bool _hasHadJob;

    public JobServer(JobQueue queue, JobCodec codec)
    {
        _queue = queue;
        _codec = codec;

        Receive<JobRequest>(OnRequest);
        Receive<JobWithdrawal>(OnWithdrawal);
        Receive<Served>(OnServed);
        Receive<Status.Failure>(Supervision.Rethrow, failure => failure.Cause is not OperationCanceledException);
    }

    private static double Now => Context.System.Scheduler.HighResMonotonicClock.TotalSeconds;

    private void OnRequest(JobRequest request)
    {
        var (host, number, sentAt, arrivedAt) = (Sender, request.Job.Number, request.SentAt, Now);
        if (_slices.Join(host, request.Job) is not { } job || _held.ContainsKey((host, number)))
            return;

        var withdrawn = _held[(host, number)] = new();
        _queue
            .RunJob(island: null, workspace => _codec.Serve(job, workspace), withdrawn.Token)
            .PipeTo(Self, success: run => new Served(host, number, sentAt, arrivedAt, run));

        if (!_hasHadJob)
            Context.Parent.Tell(new FirstJobCame());
        _hasHadJob = true;
    }

    private void OnWithdrawal(JobWithdrawal withdrawal)
    {
        if (_held.Remove((Sender, withdrawal.Number), out var withdrawn))
            withdrawn.Cancel();
    }

    /// <summary>A job that was withdrawn too late is answered too: its result may still be the first.</summary>
    private void OnServed(Served served)
    {
        _held.Remove((served.Host, served.Number));
        var heldSeconds = Now - served.ArrivedAt;
        foreach (var slice in JobSlices.Cut(served.Number, served.Run.Result))
            served.Host.Tell(new JobReply(slice, served.SentAt, heldSeconds, served.Run.Seconds));
    }

    internal sealed record FirstJobCame;

    private sealed record Served(IActorRef Host, long Number, double SentAt, double ArrivedAt, Timed<byte[]> Run);
}
