using Akka.Actor;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Placement;

/// <summary>A node as the coordinator knows it.</summary>
internal sealed class RegisteredNode(IActorRef actor, string name, int threads)
{
    public const double AverageSpeed = 1;

    public IActorRef Actor => actor;

    public string Name => name;

    public int Threads => threads;

    public Availability Availability { get; set; }

    /// <summary>Ticks and not clock time, so that a pause of the seed node is not held against the others.</summary>
    public int SilentTicks { get; set; }

    public double Speed { get; set; } = AverageSpeed;

    /// <summary>All that it has done, replayed work included.</summary>
    public WorkCounters Work { get; set; } = WorkCounters.Zero;

    /// <summary><see cref="Work"/> when the present window for measuring speeds began.</summary>
    public WorkCounters WorkAtWindowStart { get; set; } = WorkCounters.Zero;

    public NodeCapacity Capacity => new(Threads, Speed);

    /// <summary>True for the node in the coordinator's own process.</summary>
    public bool IsSeedNode => actor.Path.Address.HasLocalScope;
}
