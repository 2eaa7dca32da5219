using WindIslands.Cluster.Placement;
using WindIslands.Farm;

namespace WindIslands.Cluster.Sweeps;

/// <summary>A sweep's own events in plain words.</summary>
internal static class SweepEventText
{
    /// <summary>Keeps the status within a frame, since a remark can quote the user's input.</summary>
    private const int LongestRemark = 1000;

    public static string About(TrackedScenario scenario, string remark) =>
        $"Scenario {scenario.Number} ({scenario.Name}) {remark[..Math.Min(remark.Length, LongestRemark)]}";

    public static string Starts(TrackedScenario scenario, CoreLedger.Loan loan, int generation) =>
        About(
            scenario,
            generation == 0
                ? $"starts with {Cores(loan)}."
                : $"goes on from generation {generation} with {Cores(loan)}."
        );

    public static string Moves(TrackedScenario scenario, CoreLedger.Loan loan) =>
        About(scenario, $"moves to {Cores(loan)}.");

    public static string Grows(TrackedScenario scenario, CoreLedger.Loan loan) =>
        About(scenario, $"now has {Cores(loan)}, which no other scenario is waiting for.");

    private static string Cores(CoreLedger.Loan loan) => $"{Plural.Of(loan.Cores, "core")} of {loan.Node.Name}";
}
