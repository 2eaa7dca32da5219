using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Networking;

namespace WindIslands.Engine.Runs;

/// <summary>Where a run's work is done. None of it bears on the result.</summary>
/// <param name="Threads">Evaluators in this process.</param>
internal sealed record HostSettings(int Threads)
{
    /// <summary>If it has an address to listen on, this process is the seed node of a cluster.</summary>
    public Network Network { get; init; } = new NetworkSettings().Load();

    /// <summary>The search begins when this many nodes are up, this one included.</summary>
    public int MinNodes { get; init; } = 1;

    public SeedNode StartSeedNode() =>
        Network.Listen is { } listen ? SeedNode.Listening(Network, listen) : SeedNode.Alone(Network.Hocon);
}
