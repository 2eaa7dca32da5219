namespace WindIslands.Cluster.Protocol;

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
}
