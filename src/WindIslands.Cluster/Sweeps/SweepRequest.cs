using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Sweeps;

/// <summary>Asks for a cluster's cores to be shared among scenarios, whose runs follow one by one.</summary>
/// <param name="Scenarios">Their names, in their order. They are numbered from one.</param>
/// <param name="Threads">Evaluators in this process.</param>
internal sealed record SweepRequest(string Study, IReadOnlyList<string> Scenarios, int Threads)
{
    /// <summary>The first scenario begins when this many nodes are ready, this one included.</summary>
    public int MinNodes { get; init; } = 1;

    /// <summary>Gets the status a few times a second, on an actor's thread: it must not block.</summary>
    public Action<RunStatus>? Watch { get; init; }
}
