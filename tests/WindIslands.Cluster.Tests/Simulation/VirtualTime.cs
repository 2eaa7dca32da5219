using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Event;

namespace WindIslands.Cluster.Tests.Simulation;

/// <summary>
/// Akka's scheduler, on a clock that jumps from one event to the next. Whatever happens in a simulated actor system is
/// an event in its one queue, so a random seed fixes the order of everything.
/// </summary>
internal sealed class VirtualTime(Config config, ILoggingAdapter log) : SchedulerBase(config, log)
{
    private static readonly TimeSpan ThreadSwitch = TimeSpan.FromMilliseconds(0.05);

    private readonly PriorityQueue<Action, (TimeSpan Due, long Sequence)> _events = new();
    private readonly int _thread = Environment.CurrentManagedThreadId;
    private bool _hasSeenOtherThread;
    private long _sequence;
    private TimeSpan _now;
    private TimeSpan _workBeforeEvent;

    public Random Random { get; set; } = new(0);

    public long EventsRun { get; private set; }

    /// <summary>
    /// The processor time used so far. Given that, an event takes as long as its work does, and no delay is random.
    /// </summary>
    public Func<TimeSpan> Work { get; set; }

    public override TimeSpan MonotonicClock => Work is null ? _now : _now + Work() - _workBeforeEvent;

    /// <summary>It moves a little with each reading, so that jobs have durations and nodes have speeds.</summary>
    public override TimeSpan HighResMonotonicClock =>
        Work is null ? _now += UpTo(TimeSpan.FromMilliseconds(0.1)) : MonotonicClock;

    protected override DateTimeOffset TimeNow => DateTimeOffset.UnixEpoch + _now;

    public TimeSpan UpTo(TimeSpan most) => most * Random.NextDouble();

    /// <summary>How long work waits for a thread.</summary>
    public TimeSpan Hesitation(TimeSpan most) => Work is null ? UpTo(most) : ThreadSwitch;

    public void After(TimeSpan delay, Action action)
    {
        _hasSeenOtherThread |= Environment.CurrentManagedThreadId != _thread;
        _sequence++;
        _events.Enqueue(action, (MonotonicClock + delay, _sequence));
    }

    /// <returns>False if the time ran out first, or nothing was left to happen.</returns>
    public bool RunUntil(Func<bool> isDone, TimeSpan atMost)
    {
        var deadline = _now + atMost;
        while (!isDone())
        {
            if (_now > deadline || !_events.TryDequeue(out var action, out var when))
                return false;
            _now = when.Due > _now ? when.Due : _now;
            Assert.False(_hasSeenOtherThread, "Something ran on a real thread, so this schedule cannot be replayed.");
            EventsRun++;
            _workBeforeEvent = Work?.Invoke() ?? default;
            action();
        }
        return true;
    }

    protected override void InternalScheduleTellOnce(
        TimeSpan delay,
        ICanTell receiver,
        object message,
        IActorRef sender,
        ICancelable cancelable
    ) => InternalScheduleOnce(delay, () => receiver.Tell(message, sender), cancelable);

    protected override void InternalScheduleTellRepeatedly(
        TimeSpan initialDelay,
        TimeSpan interval,
        ICanTell receiver,
        object message,
        IActorRef sender,
        ICancelable cancelable
    ) => InternalScheduleRepeatedly(initialDelay, interval, () => receiver.Tell(message, sender), cancelable);

    protected override void InternalScheduleOnce(TimeSpan delay, IRunnable action, ICancelable cancelable) =>
        InternalScheduleOnce(delay, action.Run, cancelable);

    protected override void InternalScheduleRepeatedly(
        TimeSpan initialDelay,
        TimeSpan interval,
        IRunnable action,
        ICancelable cancelable
    ) => InternalScheduleRepeatedly(initialDelay, interval, action.Run, cancelable);

    protected override void InternalScheduleOnce(TimeSpan delay, Action action, ICancelable cancelable) =>
        After(delay, () =>
        {
            if (cancelable?.IsCancellationRequested != true)
                action();
        });

    protected override void InternalScheduleRepeatedly(
        TimeSpan initialDelay,
        TimeSpan interval,
        Action action,
        ICancelable cancelable
    )
    {
        InternalScheduleOnce(initialDelay, RunAndRepeat, cancelable);

        void RunAndRepeat()
        {
            action();
            InternalScheduleOnce(interval, RunAndRepeat, cancelable);
        }
    }
}
