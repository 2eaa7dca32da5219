using Akka.Actor;

namespace WindIslands.Cluster.Protocol;

/// <summary>Consecutive islands of the ring, and the node that hosts them.</summary>
internal sealed record IslandRange(IActorRef Host, int First, int Count)
{
    public bool Contains(int island) => island >= First && island < First + Count;
}
