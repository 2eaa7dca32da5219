namespace WindIslands.Cluster.Evaluators;

/// <summary>
/// Decides where a host's jobs run: each in turn where its result would be back first, by the measured speeds of nodes
/// and links. So a slow one gets few jobs or none. Jobs are pure, so no result depends on any of this.
/// </summary>
/// <param name="own">The host's evaluators.</param>
internal sealed class JobPlanner(EvaluatorPool own)
{
    /// <summary>Sending a shorter job would cost the host about as much as running it.</summary>
    private const double ShortestSecondsToSend = 0.001;

    /// <summary>Until a job has been timed. All nodes then count as equal, so the value matters little.</summary>
    private const double AssumedSeconds = 0.01;

    /// <summary>
    /// A free core of the host's gets a job unless another node is this much quicker. That keeps the first jobs at
    /// home: they may be far longer than the rest, and would seem late elsewhere.
    /// </summary>
    private const double HomeAdvantage = 1.5;

    /// <summary>A job is late after this many times the longest recent one.</summary>
    private const double Patience = 2;

    /// <summary>One that is late a second time may just be long.</summary>
    private const double PatiencePerRecall = 4;

    private readonly List<EvaluatorPool> _pools = [own];
    private readonly Dictionary<long, RoutedJob> _open = [];
    private readonly SortedList<(int, int, long), RoutedJob> _waiting = [];
    private readonly RecentTimes _runs = new(kept: 128);
    private long _lastNumber;

    public bool HasJobs => _open.Count > 0;

    private bool IsWorthSending => own.JobSeconds >= ShortestSecondsToSend;

    private IEnumerable<EvaluatorPool> Usable => IsWorthSending ? _pools.Where(pool => pool.IsAnswering) : [own];

    /// <returns>Null once the job has a result, or its epoch is over.</returns>
    public RoutedJob? Find(long number) => _open.GetValueOrDefault(number);

    public void Add(EvaluatorPool pool) => _pools.Add(pool);

    public void Remove(EvaluatorPool pool, double now)
    {
        Recall(pool, now);
        _pools.Remove(pool);
    }

    public void Start(JobBatch batch, double now)
    {
        RoutedJob[] jobs = [.. batch.Jobs.Select((_, slot) => new RoutedJob(++_lastNumber, batch, slot))];
        foreach (var job in jobs)
        {
            _open[job.Number] = job;
            _waiting[job.Priority] = job;
        }

        Plan(now);
        if (IsWorthSending && jobs.LastOrDefault(job => job.Portable is not null) is { } sample)
            _pools.ForEach(pool => pool.TryIfDue(sample, now));
    }

    /// <summary>The first result counts, even from a node that was given up on.</summary>
    public void Complete(RoutedJob job, EvaluatorPool? from, Timed<object> run, double now)
    {
        if (job.Holder == from)
            from?.Release(job, now);
        Close(job, now);
        _runs.Add(run.Seconds);
        job.Batch.Complete(job.Slot, run.Result);
    }

    /// <summary>Call after every change, and now and then while <see cref="HasJobs"/>.</summary>
    public void Plan(double now)
    {
        foreach (var job in _open.Values.Where(job => job.Batch.Cancel.IsCancellationRequested).ToList())
            Close(job, now);
        foreach (var pool in _pools.Where(pool => pool != own))
            RecallIfLate(pool, now);

        _pools.ForEach(pool => Forecast(pool, now));
        PlaceWaiting(now);
        while (_waiting.Count == 0 && TryMoveQueuedJob(now))
            continue;
    }

    private void Forecast(EvaluatorPool pool, double now) => pool.Forecast(now, _runs.Median ?? AssumedSeconds);

    private void Close(RoutedJob job, double now)
    {
        job.Holder?.TakeBack(job, now);
        _waiting.Remove(job.Priority);
        _open.Remove(job.Number);
    }

    /// <summary>A late job is left to run as long as others of its generation have not been placed.</summary>
    private void RecallIfLate(EvaluatorPool pool, double now)
    {
        if (_runs.Longest is not { } longest)
            return;

        var allowed = Patience * Math.Max(longest, pool.JobSeconds);
        var late = pool.Running.FirstOrDefault(job =>
            now - job.StartsAt > allowed * Math.Pow(PatiencePerRecall, job.Recalls)
            && !_waiting.Values.Any(other => ReferenceEquals(other.Batch, job.Batch))
        );
        if (late is null)
            return;

        late.Recalls++;
        pool.IsAnswering = false;
        Recall(pool, now);
    }

    private void Recall(EvaluatorPool pool, double now)
    {
        while (pool.Held is [.., var job])
        {
            pool.TakeBack(job, now);
            _waiting[job.Priority] = job;
        }
    }

    private void PlaceWaiting(double now)
    {
        foreach (var job in _waiting.Values.ToList())
        {
            var pool = job.Portable is null ? own : Usable.MinBy(Cost)!;
            pool.Book();
            if (pool.HasRoom)
            {
                _waiting.Remove(job.Priority);
                pool.Give(job, now);
            }
        }

        double Cost(EvaluatorPool pool) => pool.NextResultIn / (pool == own && own.HasFreeCore ? HomeAdvantage : 1);
    }

    /// <summary>So that a generation's end does not wait for a job in a queue while a core is idle.</summary>
    private bool TryMoveQueuedJob(double now)
    {
        var idle = Usable.Where(pool => pool.HasFreeCore).MinBy(pool => pool.NextResultIn);
        var busy = _pools.Where(pool => pool.LastQueued is not null).MaxBy(pool => pool.LastResultIn);
        if (idle is null || busy?.LastQueued is not { } job || idle.NextResultIn >= busy.LastResultIn)
            return false;

        busy.TakeBack(job, now);
        idle.Give(job, now);
        Forecast(busy, now);
        Forecast(idle, now);
        return true;
    }
}
