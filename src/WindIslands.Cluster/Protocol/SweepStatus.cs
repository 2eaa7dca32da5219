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
