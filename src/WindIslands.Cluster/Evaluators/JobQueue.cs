using Akka.Actor;
using WindIslands.Search.Islands;
using WindIslands.Search.Problems;

namespace WindIslands.Cluster.Evaluators;

/// <summary>
/// The work for a node's evaluators. They pull it, so none waits on a message while there is any. The earliest
/// generation goes first, which keeps the islands level: little is lost when the run stops. Other nodes' jobs go last.
/// A task completes on the evaluator's thread, so the caller's next step costs no thread switch.
/// </summary>
internal sealed class JobQueue(ITimeProvider time)
{
    private readonly PriorityQueue<Func<Workspace, Action>, (int Generation, int Island, long Sequence)> _work = new();
    private readonly Stack<IActorRef> _idleEvaluators = new();
    private readonly Lock _lock = new();
    private long _sequence;
    private long _busyTimeTicks;
    private long _jobsDone;

    /// <summary>The node's <see cref="JobRouter"/> while others have cores to spare for it, or else null.</summary>
    public IActorRef? Router { get; set; }

    /// <summary>
    /// Wall-clock time on this node's islands, so a node that shares its cores with other programs counts as slow.
    /// </summary>
    public double BusySeconds => TimeSpan.FromTicks(Interlocked.Read(ref _busyTimeTicks)).TotalSeconds;

    /// <summary>Generations' jobs that this node's evaluators have run, for its own islands or for others.</summary>
    public long JobsDone => Interlocked.Read(ref _jobsDone);

    /// <summary>Other nodes' time on this one's islands counts too, or their help would pass for speed.</summary>
    public void AddBusyTime(TimeSpan spent) => Interlocked.Add(ref _busyTimeTicks, spent.Ticks);

    /// <summary>Runs a step of an island's own, such as the start or the end of a generation.</summary>
    public async Task<T> Run<T>(IslandState island, Func<T> step, CancellationToken cancel) =>
        (await Enqueue(island, _ => step(), cancel).ConfigureAwait(false)).Result;

    /// <summary>Runs one of a generation's jobs.</summary>
    /// <param name="island">Null for one of another node.</param>
    public Task<Timed<T>> RunJob<T>(IslandState? island, Func<Workspace, T> job, CancellationToken cancel)
    {
        return Enqueue(island, CountAndRun, cancel);

        T CountAndRun(Workspace workspace)
        {
            Interlocked.Increment(ref _jobsDone);
            return job(workspace);
        }
    }

    /// <returns>
    /// What hands the result in. Null if there was no work: the evaluator gets <see cref="DoNextJob"/> when there is.
    /// </returns>
    public Action? DoNext(IActorRef evaluator, Workspace workspace)
    {
        Func<Workspace, Action>? work;
        lock (_lock)
        {
            if (!_work.TryDequeue(out work, out _))
                _idleEvaluators.Push(evaluator);
        }

        return work?.Invoke(workspace);
    }

    private Task<Timed<T>> Enqueue<T>(IslandState? island, Func<Workspace, T> work, CancellationToken cancel)
    {
        var done = new TaskCompletionSource<Timed<T>>();
        lock (_lock)
        {
            _sequence++;
            _work.Enqueue(Do, priority: (island?.Generation ?? int.MaxValue, island?.Island ?? 0, _sequence));
            if (_idleEvaluators.TryPop(out var evaluator))
                evaluator.Tell(DoNextJob.Instance, ActorRefs.NoSender);
        }

        return done.Task;

        Action Do(Workspace workspace)
        {
            if (cancel.IsCancellationRequested)
                return () => done.SetCanceled(cancel);

            try
            {
                var start = time.HighResMonotonicClock;
                var result = work(workspace);
                return () => HandIn(result, time.HighResMonotonicClock - start);
            }
            catch (Exception fault)
            {
                return () => done.SetException(fault);
            }
        }

        void HandIn(T result, TimeSpan spent)
        {
            if (island is not null)
                AddBusyTime(spent);
            done.SetResult(new(result, spent.TotalSeconds));
        }
    }
}

/// <summary>A result, and how long an evaluator worked on it.</summary>
internal readonly record struct Timed<T>(T Result, double Seconds);
