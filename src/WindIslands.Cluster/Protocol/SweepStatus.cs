namespace WindIslands.Cluster.Protocol;

/// <summary>What a console shows of a sweep, in place of one run's islands.</summary>
/// <param name="Scenarios">In their order. Of too many, those at work and the next in turn.</param>
/// <param name="MigrationScenarios">The scenario of each of <see cref="RunStatus.Migrations"/>.</param>
internal sealed record SweepStatus(int Count, int Ended, ScenarioStatus[] Scenarios, int[] MigrationScenarios)
{
    /// <summary>Keeps a message within a frame.</summary>
    public const int MostScenarios = 256;

    /// <summary>So many of the scenarios, in their order: first those at work, then those that wait.</summary>
    public static ScenarioStatus[] MostTopical(IEnumerable<ScenarioStatus> scenarios, int count) =>
        [.. scenarios.OrderBy(Staleness).Take(count).OrderBy(scenario => scenario.Number)];

    private static (int Rank, int Order) Staleness(ScenarioStatus scenario) =>
        scenario.Phase switch
        {
            ScenarioPhase.Searching or ScenarioPhase.Writing => (0, scenario.Number),
            ScenarioPhase.Waiting => (1, scenario.Number),
            _ => (2, -scenario.Number),
        };
}

/// <summary>One scenario of a sweep, as a console shows it.</summary>
/// <param name="Number">Counts from one.</param>
/// <param name="Objective">The name of its first objective.</param>
/// <param name="Best">That objective's best value; null until there is a feasible layout.</param>
internal sealed record ScenarioStatus(
    int Number,
    string Name,
    ScenarioPhase Phase,
    int Cores,
    int Generation,
    string Objective,
    double? Best
)
{
    public const int LongestName = 120;

    /// <inheritdoc cref="RunStatus.Currency"/>
    public string? Currency { get; init; }

    /// <inheritdoc cref="RunStatus.HasStatedLosses"/>
    public bool HasStatedLosses { get; init; }
}

/// <summary>How far a scenario of a sweep has come. Consoles show the name in lower case.</summary>
internal enum ScenarioPhase
{
    /// <summary>For its turn, or for cores in place of those that it lost.</summary>
    Waiting,

    Searching,

    /// <summary>Its search is over, and its results are being written.</summary>
    Writing,

    Done,

    /// <summary>The user stopped the sweep before its end.</summary>
    Stopped,

    /// <summary>It ended without a layout.</summary>
    Failed,
}
