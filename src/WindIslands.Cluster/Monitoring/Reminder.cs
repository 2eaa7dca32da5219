using WindIslands.Cluster.Configuration;

namespace WindIslands.Cluster.Monitoring;

/// <summary>When to remind the user of missing nodes: after a while, after twice as long, and so on.</summary>
internal sealed class Reminder(Timing timing)
{
    private static readonly TimeSpan First = TimeSpan.FromSeconds(10);

    private long _ticksWaited;
    private long _dueTick = timing.TicksIn(First);

    /// <summary>Call at every tick of the wait.</summary>
    public bool IsDueAfterTick()
    {
        _ticksWaited++;
        if (_ticksWaited < _dueTick)
            return false;

        _dueTick = 2 * _ticksWaited;
        return true;
    }
}
