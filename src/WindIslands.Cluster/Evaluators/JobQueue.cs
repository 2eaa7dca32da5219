using System.Diagnostics;
using Akka.Actor;
using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Evaluators;

/// <summary>
/// The jobs that a node's islands have for its evaluators. Evaluators help themselves, so none waits on a message while
/// there is work. The earliest generation goes first, which keeps the islands level: little is lost when the run stops.
/// </summary>
internal sealed class JobQueue
{
    private readonly PriorityQueue<Job, (int Generation, int Island, long Order)> _jobs = new();
    private readonly Stack<IActorRef> _idle = new();
    private readonly Lock _gate = new();
    private long _order;
    private long _busyTicks;

    /// <summary>Wall-clock time spent in jobs, so a node that shares its cores with other programs counts as slow.</summary>
    public double BusySeconds => (double)Interlocked.Read(ref _busyTicks) / Stopwatch.Frequency;

    /// <summary>Completes on the thread that does the last job, so the caller's next step costs no thread switch.</summary>
    public Task Run(IslandState island, IReadOnlyList<Action<Workspace>> work, CancellationToken abandoned)
    {
        if (work.Count == 0)
            return Task.CompletedTask;

        var batch = new Batch(work.Count, abandoned);
        lock (_gate)
        {
            foreach (var action in work)
            {
                _jobs.Enqueue(new(action, batch), (island.Generation, island.Island, _order++));
                if (_idle.TryPop(out var evaluator))
                    evaluator.Tell(Evaluator.Work, ActorRefs.NoSender);
            }
        }

        return batch.Task;
    }

    public async Task<T> Run<T>(IslandState island, Func<T> work, CancellationToken abandoned)
    {
        T result = default!;
        await Run(island, [_ => result = work()], abandoned).ConfigureAwait(false);
        return result;
    }

    /// <returns>False if there was no job. The evaluator is then told when there is one.</returns>
    public bool DoNext(IActorRef evaluator, Workspace workspace)
    {
        Job job;
        lock (_gate)
        {
            if (!_jobs.TryDequeue(out job, out _))
            {
                _idle.Push(evaluator);
                return false;
            }
        }

        var start = Stopwatch.GetTimestamp();
        job.Batch.Do(job.Action, workspace);
        Interlocked.Add(ref _busyTicks, Stopwatch.GetTimestamp() - start);
        return true;
    }

    private readonly record struct Job(Action<Workspace> Action, Batch Batch);

    private sealed class Batch(int size, CancellationToken abandoned) : TaskCompletionSource
    {
        private int _left = size;

        public void Do(Action<Workspace> action, Workspace workspace)
        {
            if (abandoned.IsCancellationRequested)
            {
                TrySetCanceled(abandoned);
                return;
            }

            try
            {
                action(workspace);
                if (Interlocked.Decrement(ref _left) == 0)
                    TrySetResult();
            }
            catch (Exception fault)
            {
                TrySetException(fault);
            }
        }
    }
}
