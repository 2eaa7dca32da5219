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

    public static string Starts(TrackedScenario scenario, CoreLedger.GrantedLease lease, int generation) =>
        About(
            scenario,
            generation == 0
                ? $"starts with {Cores(lease)}."
                : $"goes on from generation {generation} with {Cores(lease)}."
        );

    public static string Moves(TrackedScenario scenario, CoreLedger.GrantedLease lease) =>
        About(scenario, $"moves to {Cores(lease)}.");

    public static string Grows(TrackedScenario scenario, CoreLedger.GrantedLease lease) =>
        About(scenario, $"now has {Cores(lease)}, which no other scenario is waiting for.");

    private static string Cores(CoreLedger.GrantedLease lease) =>
        $"{Plural.Of(lease.Cores, "core")} of {lease.Node.Name}";
}
