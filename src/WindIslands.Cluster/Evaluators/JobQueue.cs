using Akka.Actor;
using WindIslands.Search.Islands;
using WindIslands.Search.Problems;

namespace WindIslands.Cluster.Evaluators;

/// <summary>
/// The jobs that a node's islands have for its evaluators. Evaluators pull them, so none waits on a message while there
/// is work. The earliest generation goes first, which keeps the islands level: little is lost when the run stops.
/// </summary>
internal sealed class JobQueue(ITimeProvider time)
{
    private readonly PriorityQueue<Job, (int Generation, int Island, long Sequence)> _jobs = new();
    private readonly Stack<IActorRef> _idleEvaluators = new();
    private readonly Lock _lock = new();
    private long _sequence;
    private long _busyTimeTicks;

    /// <summary>Wall-clock time in jobs, so a node that shares its cores with other programs counts as slow.</summary>
    public double BusySeconds => TimeSpan.FromTicks(Interlocked.Read(ref _busyTimeTicks)).TotalSeconds;

    /// <summary>Completes on the thread of the last job, so the caller's next step costs no thread switch.</summary>
    /// <param name="island">Sets the jobs' priority.</param>
    public Task Run(IslandState island, IReadOnlyList<Action<Workspace>> work, CancellationToken cancel)
    {
        if (work.Count == 0)
            return Task.CompletedTask;

        var group = new JobGroup(work.Count, cancel);
        lock (_lock)
        {
            foreach (var action in work)
            {
                _sequence++;
                _jobs.Enqueue(new Job(action, group), priority: (island.Generation, island.Island, _sequence));
                if (_idleEvaluators.TryPop(out var evaluator))
                    evaluator.Tell(DoNextJob.Instance, ActorRefs.NoSender);
            }
        }

        return group.Task;
    }

    /// <summary>Runs one job that has a result.</summary>
    public async Task<T> Run<T>(IslandState island, Func<T> work, CancellationToken cancel)
    {
        T result = default!;
        void KeepResult(Workspace _) => result = work();

        await Run(island, [KeepResult], cancel).ConfigureAwait(false);
        return result;
    }

    /// <returns>False if there was no job. The evaluator then gets <see cref="DoNextJob"/> when there is one.</returns>
    public bool TryDoNext(IActorRef evaluator, Workspace workspace)
    {
        Job job;
        lock (_lock)
        {
            if (!_jobs.TryDequeue(out job, out _))
            {
                _idleEvaluators.Push(evaluator);
                return false;
            }
        }

        var start = time.HighResMonotonicClock;
        job.Group.Do(job.Action, workspace);
        Interlocked.Add(ref _busyTimeTicks, (time.HighResMonotonicClock - start).Ticks);
        return true;
    }

    private readonly record struct Job(Action<Workspace> Action, JobGroup Group);

    /// <summary>Jobs that are awaited together.</summary>
    private sealed class JobGroup(int size, CancellationToken cancel) : TaskCompletionSource
    {
        private int _remaining = size;

        public void Do(Action<Workspace> action, Workspace workspace)
        {
            if (cancel.IsCancellationRequested)
            {
                TrySetCanceled(cancel);
                return;
            }

            try
            {
                action(workspace);
                if (Interlocked.Decrement(ref _remaining) == 0)
                    TrySetResult();
            }
            catch (Exception fault)
            {
                TrySetException(fault);
            }
        }
    }
}
