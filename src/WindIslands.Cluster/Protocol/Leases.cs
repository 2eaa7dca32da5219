using Akka.Actor;

namespace WindIslands.Cluster.Protocol;

/// <summary>Some of one node's cores, lent to one scenario of a sweep until that ends.</summary>
/// <param name="Number">Counts the sweep's leases from one.</param>
/// <param name="Coordinator">Of the scenario's run.</param>
/// <param name="Cores">It may rise, and never falls.</param>
internal sealed record Lease(int Number, int Scenario, IActorRef Coordinator, int Cores);

/// <summary>From a sweep's coordinator to a node, at every tick and every change: all that it is to work on.</summary>
/// <param name="Sequence">Rises with each list.</param>
internal sealed record LeaseList(long Sequence, Lease[] Leases) : IMessage
{
    /// <summary>Keeps the message within a frame.</summary>
    public const int MostLeases = 512;
}

/// <summary>From a node to a sweep's coordinator: a scenario's search threw, as it would on any other node.</summary>
internal sealed record ScenarioFailure(int Scenario, string Reason) : IMessage;
