using WindIslands.Cluster.Networking;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Engine.Runs;

/// <summary>What a caller is told during a run. By default it hears nothing.</summary>
internal sealed record RunObserver
{
    /// <summary>Something that the user should know, such as that fewer turbines fit than were asked for.</summary>
    public Action<string> OnNote { get; init; } = _ => { };

    /// <summary>The search is about to begin. It is given the address that workers join, or null when alone.</summary>
    public Action<Endpoint?> OnStart { get; init; } = _ => { };

    /// <summary>Called a few times a second, on an actor's thread: it must not block.</summary>
    public Action<RunStatus> OnStatus { get; init; } = _ => { };
}
