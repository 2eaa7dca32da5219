using Akka.Actor;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Placement;

/// <summary>A node as the coordinator knows it.</summary>
internal sealed class RegisteredNode(IActorRef actor, string name, int threads, WorkerSession? session)
{
    public const double AverageSpeed = 1;

    /// <summary>A node counts as silent well before it is given up for lost.</summary>
    public const int MostTicksUntilSilent = 6;

    public IActorRef Actor => actor;

    public string Name => name;

    /// <summary>It rises if a sweep lends the run more of that node's cores.</summary>
    public int Threads { get; set; } = threads;

    /// <summary>Its name without the port, which a restarted worker does not keep.</summary>
    public string Host => name.LastIndexOf(':') is >= 0 and var colon ? name[..colon] : name;

    public WorkerSession? Session => session;

    public Availability Availability { get; set; }

    /// <summary>True once it is ready and past its probation, so that it may be given islands.</summary>
    public bool IsAdmitted { get; set; }

    public int TicksSinceJoining { get; set; }

    /// <summary>Ticks and not clock time, so that a pause of the seed node is not held against the others.</summary>
    public int SilentTicks { get; set; }

    public bool IsSilent => SilentTicks > MostTicksUntilSilent;

    public double Speed { get; set; } = AverageSpeed;

    /// <summary>All that it has done, replayed work included.</summary>
    public WorkCounters Work { get; set; } = WorkCounters.Zero;

    /// <summary><see cref="Work"/> when the present window for measuring speeds began.</summary>
    public WorkCounters WorkAtWindowStart { get; set; } = WorkCounters.Zero;

    /// <summary>Takes other nodes' jobs. Null until it has the study.</summary>
    public IActorRef? JobServer { get; set; }

    /// <summary>By its evaluators, for its own islands or for others.</summary>
    public long JobsDone { get; set; }

    public NodeCapacity Capacity => new(Threads, Speed);

    /// <summary>True for the node in the coordinator's own process.</summary>
    public bool IsSeedNode => session is null;
}
