using Akka.Actor;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Evaluators;

/// <summary>
/// Takes a host's jobs to its own evaluators and to other nodes' <see cref="JobServer"/>s, as its
/// <see cref="JobPlanner"/> decides, and brings the results back. Akka's routers do not serve: they cannot see a
/// remote mailbox or take a job back, and tail-chopping repeats a job after a fixed time, however long jobs take.
/// </summary>
internal sealed class JobRouter : ReceiveActor, IWithTimers
{
    /// <summary>A frozen node sends nothing, so only a timer shows that its jobs are late.</summary>
    private static readonly TimeSpan CheckInterval = TimeSpan.FromMilliseconds(30);

    private readonly JobQueue _queue;
    private readonly EvaluatorPool _own;
    private readonly JobPlanner _planner;
    private readonly JobSlices _slices = new();
    private readonly OrderedDictionary<IActorRef, EvaluatorPool> _others = [];
    private readonly Dictionary<long, CancellationTokenSource> _queuedHere = [];

    public JobRouter(JobQueue queue, int threads)
    {
        _queue = queue;
        _own = new(threads, RunHere, WithdrawHere);
        _planner = new(_own);

        Receive<Cores>(OnCores);
        Receive<JobBatch>(OnBatch);
        Receive<RanHere>(OnRanHere);
        Receive<JobReply>(OnReply);
        Receive<Check>(_ => Plan());
        Receive<Status.Failure>(Supervision.Rethrow, failure => failure.Cause is not OperationCanceledException);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private static double Now => Context.System.Scheduler.HighResMonotonicClock.TotalSeconds;

    private void OnCores(Cores cores)
    {
        _own.Cores = cores.Own;
        foreach (var gone in _others.Keys.Except(cores.Spare.Select(spare => spare.Server)).ToList())
        {
            _planner.Remove(_others[gone], Now);
            _others.Remove(gone);
        }

        foreach (var (server, count) in cores.Spare)
        {
            if (!_others.ContainsKey(server))
                _planner.Add(_others[server] = PoolOf(server, count));
            _others[server].Cores = count;
        }

        Plan();
    }

    private void OnBatch(JobBatch batch)
    {
        _planner.Start(batch, Now);
        CheckLater();
    }

    private void OnRanHere(RanHere ran)
    {
        _queuedHere.Remove(ran.Number);
        _own.NoteAnswer(ran.Number, ran.Run.Seconds, roundTrip: 0);
        if (_planner.Find(ran.Number) is { } job)
            _planner.Complete(job, _own, ran.Run, Now);
        Plan();
    }

    private void OnReply(JobReply reply)
    {
        if (_slices.Join(Sender, reply.Result) is not { } bytes)
            return;

        var pool = _others.GetValueOrDefault(Sender);
        pool?.NoteAnswer(reply.Result.Number, reply.RunSeconds, Math.Max(0, Now - reply.SentAt - reply.HeldSeconds));
        if (_planner.Find(reply.Result.Number) is { Portable: { } portable } job)
        {
            _queue.AddBusyTime(TimeSpan.FromSeconds(reply.RunSeconds));
            _planner.Complete(job, pool, new(JobCodec.DecodeResult(portable, bytes), reply.RunSeconds), Now);
        }

        Plan();
    }

    private void Plan()
    {
        _planner.Plan(Now);
        CheckLater();
    }

    private void CheckLater()
    {
        if (_planner.HasJobs && !Timers.IsTimerActive(nameof(Check)))
            Timers.StartSingleTimer(nameof(Check), new Check(), CheckInterval);
    }

    private void RunHere(RoutedJob job)
    {
        var withdrawn = _queuedHere[job.Number] = new();
        _queue
            .RunJob(job.Batch.Island, job.Batch.Jobs[job.Slot].Run, withdrawn.Token)
            .PipeTo(Self, success: run => new RanHere(job.Number, run));
    }

    private void WithdrawHere(RoutedJob job)
    {
        if (_queuedHere.Remove(job.Number, out var withdrawn))
            withdrawn.Cancel();
    }

    private static EvaluatorPool PoolOf(IActorRef server, int cores)
    {
        return new(cores, Send, withdraw: job => server.Tell(new JobWithdrawal(job.Number)));

        void Send(RoutedJob job)
        {
            foreach (var slice in JobSlices.Cut(job.Number, JobCodec.Encode(job.Portable!)))
                server.Tell(new JobRequest(slice, SentAt: Now));
        }
    }

    /// <summary>The evaluators that the host can use from now on.</summary>
    internal sealed record Cores(int Own, SpareCores[] Spare);

    private sealed record RanHere(long Number, Timed<object> Run);

    private sealed record Check;
}
