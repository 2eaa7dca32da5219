using WindIslands.Search.Islands;
using WindIslands.Search.Objectives;

namespace WindIslands.Cluster.Protocol;

/// <summary>All that a console shows. Each stands alone, so a monitor that joins late needs only the next.</summary>
internal sealed record RunStatus : IMessage
{
    /// <summary>Of distributed pub/sub, under which the coordinator publishes.</summary>
    public const string Topic = "status";

    // Bounds on the lists, which keep a message within a frame.
    public const int MostIslands = 512;
    public const int MostNodes = 256;
    public const int MostMigrations = 64;
    public const int MostEvents = 32;
    public const int MostStandbys = 8;

    public required string Study { get; init; }

    public Phase Phase { get; init; }

    /// <summary>The user has stopped the run, so no standby may take it over.</summary>
    public bool IsInterrupted { get; init; }

    /// <summary>The last generation that every island has completed.</summary>
    public int Generation { get; init; }

    public int? GenerationLimit { get; init; }

    /// <summary>Since this command began to search.</summary>
    public double Seconds { get; init; }

    public double? SecondsLeft { get; init; }

    /// <summary>How far the run is towards the nearer of its limits, from 0 to 1.</summary>
    public double Spent { get; init; }

    /// <summary>The name of the first objective.</summary>
    public string Objective { get; init; } = EnergyObjective.Instance.Name;

    /// <summary>The study's label for money, if any.</summary>
    public string? Currency { get; init; }

    /// <summary>The search's energies leave those out.</summary>
    public bool HasStatedLosses { get; init; }

    /// <summary>The island with the best feasible layout; null until there is one.</summary>
    public HistoryRow? Best { get; init; }

    /// <summary>The first objective's best value at even steps of time, oldest first.</summary>
    public double[] Trend { get; init; } = [];

    public int ArchiveSize { get; init; }

    /// <summary>Null with a single objective.</summary>
    public double? Hypervolume { get; init; }

    public double? CheckpointAgeSeconds { get; init; }

    public int CheckpointGeneration { get; init; }

    public NodeStatus[] Nodes { get; init; } = [];

    /// <summary>Their addresses, in the order in which they would take over.</summary>
    public string[] Standbys { get; init; } = [];

    public int IslandCount { get; init; }

    public HistoryRow[] Islands { get; init; } = [];

    /// <summary>The latest, oldest first.</summary>
    public MigrationRow[] Migrations { get; init; } = [];

    /// <summary>How many migrations have been listed so far, by which a reader tells the new ones.</summary>
    public long MigrationCount { get; init; }

    /// <summary>The latest, oldest first.</summary>
    public RunEvent[] Events { get; init; } = [];

    /// <summary>Null for a run. A sweep has no generation, best layout, checkpoint or islands of its own.</summary>
    public SweepStatus? Sweep { get; init; }
}

internal enum Phase
{
    /// <summary>For enough nodes to be ready.</summary>
    Waiting,
    Searching,

    /// <summary>The last snapshot is being collected and saved.</summary>
    Stopping,
    Over,
}

/// <summary>One node, as a console shows it.</summary>
internal sealed record NodeStatus(
    string Name,
    NodeState State,
    int Threads,
    int FirstIsland,
    int Islands,
    double EvaluationsPerSecond
);

/// <summary>What a node is doing. Consoles show the name in lower case.</summary>
internal enum NodeState
{
    Joining,

    /// <summary>It is ready, but gets no islands until it has shown that it stays up.</summary>
    Waiting,
    Idle,
    Working,
    Leaving,

    /// <summary>It has missed some reports, but is not given up yet.</summary>
    Silent,
}

/// <summary>Something that happened in the cluster, in a sentence for the user.</summary>
/// <param name="Number">Counts from one through the run.</param>
internal sealed record RunEvent(int Number, double Seconds, string Text);
