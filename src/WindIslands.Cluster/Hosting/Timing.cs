using Akka.Actor;
using Akka.Configuration;

namespace WindIslands.Cluster.Hosting;

/// <summary>The times under <c>windislands</c> in the files in hocon/, which explain them.</summary>
internal sealed class Timing(Config config)
{
    public TimeSpan Tick { get; } = Read(config, "tick");

    public TimeSpan Stride { get; } = Read(config, "stride");

    public TimeSpan CutInterval { get; } = Read(config, "cut-interval");

    public TimeSpan CheckpointInterval { get; } = Read(config, "checkpoint-interval");

    public TimeSpan LostAfter { get; } = Read(config, "lost-after");

    public TimeSpan SpeedWindow { get; } = Read(config, "speed-window");

    public TimeSpan RemoveAfter { get; } = Read(config, "remove-after");

    public TimeSpan RejoinAfter { get; } = Read(config, "rejoin-after");

    public static Timing Of(ActorSystem system) => new(system.Settings.Config);

    private static TimeSpan Read(Config config, string key) =>
        config.GetTimeSpan($"windislands.{key}", TimeSpan.MaxValue) is { Ticks: > 0 } time
            ? time
            : throw new FormatException($"windislands.{key} must be a time above zero");
}

/// <summary>An actor's regular reminder to itself.</summary>
internal sealed record Tick;
