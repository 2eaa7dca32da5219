using Akka.Actor;

namespace WindIslands.Cluster.Protocol;

/// <summary>Some of one node's cores, lent to one scenario of a sweep until that ends.</summary>
/// <param name="Number">Counts the sweep's leases from one.</param>
/// <param name="Coordinator">Of the scenario's run.</param>
/// <param name="Cores">It may rise, and never falls.</param>
internal sealed record Lease(int Number, int Scenario, IActorRef Coordinator, int Cores);
