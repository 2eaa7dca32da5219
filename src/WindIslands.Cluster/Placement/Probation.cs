namespace WindIslands.Cluster.Placement;

/// <summary>
/// How long a worker must stay up before it gets islands. Losing a host of islands stalls the whole ring, so a worker
/// that keeps dying would cost more than it gives. Times are in seconds.
/// </summary>
/// <param name="newcomerSeconds">The age that a process must have if its host has lost no islands lately.</param>
internal sealed class Probation(double newcomerSeconds)
{
    private const double SecondsRemembered = 30 * 60;

    /// <summary>Bounds the wait, at 64 times a newcomer's.</summary>
    private const int MostLossesCounted = 6;

    /// <summary>The workers of one machine that are lost so close together were hit by one fault.</summary>
    private const double SecondsOfOneFault = 2;

    private readonly List<(string Host, double Time)> _losses = [];

    /// <summary>A worker on this host was lost while it had islands.</summary>
    public void NoteLoss(string host, double now)
    {
        _losses.RemoveAll(loss => now - loss.Time > SecondsRemembered);
        if (LossesWithin(SecondsOfOneFault, host, now) == 0)
            _losses.Add((host, now));
    }

    public int RecentLosses(string host, double now) => LossesWithin(SecondsRemembered, host, now);

    /// <summary>The wait of a worker, counted from when it joined.</summary>
    /// <param name="secondsUp">The age of its process then.</param>
    public double SecondsFor(string host, double secondsUp, double now)
    {
        var losses = Math.Min(RecentLosses(host, now), MostLossesCounted);
        return losses == 0 ? Math.Max(0, newcomerSeconds - secondsUp) : newcomerSeconds * (1 << losses);
    }

    private int LossesWithin(double seconds, string host, double now) =>
        _losses.Count(loss => loss.Host == host && now - loss.Time <= seconds);
}
