namespace WindIslands.Cluster.Evaluators;

/// <summary>
/// One node's evaluators as a host sees them: the jobs that they hold, and how soon they would return one more. Times
/// are seconds on the host's clock.
/// </summary>
internal sealed class EvaluatorPool(int cores, Action<RoutedJob> send, Action<RoutedJob> withdraw)
{
    /// <summary>What waking threads may add to a round trip, on a node whose cores are busy.</summary>
    private const double SwitchSeconds = 0.002;

    private const int MostJobsAheadOfCore = 16;

    // Seconds from a node's last job to a trial. They double with each trial that brings it no work.
    private const double FirstTrialGap = 0.25;
    private const double LongestTrialGap = 8;

    /// <summary>In the order sent, so the first are running and the rest wait behind them.</summary>
    private readonly List<RoutedJob> _held = [];
    private readonly RecentTimes _runs = new(kept: 8 + 4 * cores);
    private readonly RecentTimes _roundTrips = new(kept: 8 + 4 * cores);

    /// <summary>Seconds until each core has returned all that it holds, or that the plan has booked for it.</summary>
    private double[] _freeIn = [];
    private double _trialGap = FirstTrialGap;
    private double _trialDueAt;
    private long? _trial;

    public int Cores { get; set; } = cores;

    /// <summary>False from a late job until the next answer. Meanwhile it gets only trials.</summary>
    public bool IsAnswering { get; set; } = true;

    public IReadOnlyList<RoutedJob> Held => _held;

    public IEnumerable<RoutedJob> Running => _held.Take(Cores);

    /// <summary>The last job that it has not started, and that could run elsewhere.</summary>
    public RoutedJob? LastQueued => _held.Skip(Cores).LastOrDefault(job => job.Portable is not null);

    public bool HasFreeCore => _held.Count < Cores;

    /// <summary>Enough jobs wait ahead of each core to last a round trip, and no more.</summary>
    public bool HasRoom =>
        _held.Count
        < Cores * (1 + Math.Min(MostJobsAheadOfCore, Math.Ceiling((RoundTrip + SwitchSeconds) / JobSeconds)));

    /// <summary>How long a usual job runs there.</summary>
    public double JobSeconds { get; private set; }

    /// <summary>Seconds until it would return one more job.</summary>
    public double NextResultIn => Math.Max(_freeIn.Min(), RoundTrip) + JobSeconds;

    public double LastResultIn => _freeIn.Max();

    private double RoundTrip => _roundTrips.Median ?? 0;

    /// <summary>Starts a plan from what it holds. A job that is overdue is expected to take as long again.</summary>
    /// <param name="usualSeconds">Stands in until it has run a job.</param>
    public void Forecast(double now, double usualSeconds)
    {
        JobSeconds = _runs.Median ?? usualSeconds;
        _freeIn = new double[Cores];
        foreach (var (index, job) in _held.Index())
        {
            if (index < Cores)
                _freeIn[index] = Math.Abs(job.StartsAt + JobSeconds - now);
            else
                Book();
        }
    }

    /// <summary>Adds a job to the plan, whether or not it is sent yet.</summary>
    public void Book() => _freeIn[Array.IndexOf(_freeIn, _freeIn.Min())] = NextResultIn;

    public void Give(RoutedJob job, double now)
    {
        (job.Holder, job.StartsAt) = (this, now + RoundTrip);
        _held.Add(job);
        (_trialGap, _trialDueAt) = (FirstTrialGap, now + FirstTrialGap);
        send(job);
    }

    /// <summary>Sends a copy that nobody waits for, so that a node without work can show that it has improved.</summary>
    public void TryIfDue(RoutedJob job, double now)
    {
        if (_held.Count > 0 || now < _trialDueAt)
            return;

        _trialGap = Math.Min(2 * _trialGap, LongestTrialGap);
        (_trial, _trialDueAt) = (job.Number, now + _trialGap);
        send(job);
    }

    public void NoteAnswer(long number, double runSeconds, double roundTrip)
    {
        // What was measured before a trial is out of date.
        if (number == _trial)
        {
            _runs.Clear();
            _roundTrips.Clear();
        }

        _runs.Add(runSeconds);
        _roundTrips.Add(roundTrip);
        IsAnswering = true;
    }

    public void TakeBack(RoutedJob job, double now)
    {
        Release(job, now);
        withdraw(job);
    }

    public void Release(RoutedJob job, double now)
    {
        var wasRunning = _held.IndexOf(job) < Cores;
        _held.Remove(job);
        job.Holder = null;
        if (wasRunning && _held.ElementAtOrDefault(Cores - 1) is { } next)
            next.StartsAt = Math.Max(next.StartsAt, now);
    }
}
