using Akka.Actor;
using Akka.Configuration;

namespace WindIslands.Cluster.Configuration;

/// <summary>The times under <c>windislands</c> in the files in hocon/, which explain them.</summary>
internal sealed class Timing(Config config)
{
    public TimeSpan Tick { get; } = Read(config, "tick");

    public TimeSpan Stride { get; } = Read(config, "stride");

    public TimeSpan SnapshotInterval { get; } = Read(config, "snapshot-interval");

    public TimeSpan CheckpointInterval { get; } = Read(config, "checkpoint-interval");

    public TimeSpan LostAfter { get; } = Read(config, "lost-after");

    public TimeSpan SpeedWindow { get; } = Read(config, "speed-window");

    public TimeSpan Probation { get; } = Read(config, "probation");

    public TimeSpan TakeOverAfter { get; } = Read(config, "take-over-after");

    public TimeSpan GiveUpAfter { get; } = Read(config, "give-up-after");

    public TimeSpan RemoveAfter { get; } = Read(config, "remove-after");

    public TimeSpan RejoinAfter { get; } = Read(config, "rejoin-after");

    public static Timing Of(ActorSystem system) => new(system.Settings.Config);

    /// <summary>Silence is counted in ticks, so that a process does not hold its own pause against its peers.</summary>
    public int TicksIn(TimeSpan time) => (int)Math.Min(time / Tick, int.MaxValue);

    private static TimeSpan Read(Config config, string key)
    {
        // A single process does not load cluster.conf, and never waits for the times that are defined there.
        var time = config.GetTimeSpan($"windislands.{key}", @default: TimeSpan.MaxValue);
        if (time <= TimeSpan.Zero)
            throw new FormatException($"windislands.{key} must be a time above zero");
        return time;
    }
}
