using WindIslands.Cluster.Monitoring;
using WindIslands.Cluster.Placement;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Sweeps;

/// <summary>Joins the scenarios' statuses into the sweep's, and publishes that. Nothing here bears on a result.</summary>
internal sealed class SweepStatusPublisher(
    SweepRequest request,
    TrackedScenario[] scenarios,
    CoreLedger ledger,
    EventLog events,
    SearchClock clock
)
{
    private readonly Queue<(int Scenario, MigrationRow Row)> _migrations = [];
    private long _migrationCount;

    public void Record(TrackedScenario scenario, RunStatus status)
    {
        var arrived = status.MigrationCount - (scenario.Status?.MigrationCount ?? 0);
        _migrationCount += arrived;
        foreach (var migration in status.Migrations.TakeLast((int)Math.Min(arrived, RunStatus.MostMigrations)))
            _migrations.Enqueue((scenario.Number, migration));

        while (_migrations.Count > RunStatus.MostMigrations)
            _migrations.Dequeue();

        // A sweep can have thousands of scenarios, and shows none of this.
        scenario.Status = status with { Islands = [], Migrations = [], Events = [], Trend = [] };
    }

    public void Publish(Phase phase, bool isInterrupted, IEnumerable<RegisteredNode> nodes)
    {
        var described = scenarios.Select(each => each.Describe(each.Run is null ? 0 : ledger.CoresOf(each.Number)));
        var sweep = new SweepStatus(
            scenarios.Length,
            Ended: scenarios.Count(scenario => scenario.End is not null),
            SweepStatus.MostTopical(described, SweepStatus.MostScenarios),
            [.. _migrations.Select(migration => migration.Scenario)]
        );

        var status = new RunStatus
        {
            Study = request.Study,
            Phase = phase,
            IsInterrupted = isInterrupted,
            Seconds = clock.Now,
            SecondsLeft = phase == Phase.Over ? 0 : EstimateSecondsLeft(),
            Spent = scenarios.Average(ShareSpent),
            Nodes = [.. nodes.Take(RunStatus.MostNodes).Select(Describe)],
            Migrations = [.. _migrations.Select(migration => migration.Row)],
            MigrationCount = _migrationCount,
            Sweep = sweep,
        };

        foreach (var page in events.TakePages())
            request.Watch?.Invoke(status with { Events = page });
    }

    private static double ShareSpent(TrackedScenario scenario) =>
        scenario.End is { Phase: not ScenarioPhase.Stopped } ? 1 : scenario.Status?.Spent ?? 0;

    /// <summary>Scenarios that ended without a search took no time, and so say nothing of the pace.</summary>
    private double? EstimateSecondsLeft()
    {
        var searched = scenarios.Where(scenario => scenario.Status is not null).Sum(ShareSpent);
        var left = scenarios.Length - scenarios.Sum(ShareSpent);
        return searched > 0 ? clock.Now * left / searched : null;
    }

    private NodeStatus Describe(RegisteredNode node)
    {
        var leases = ledger.LeasesOf(node).ToList();
        var shares = leases
            .SelectMany(lease => scenarios[lease.Scenario - 1].Status?.Nodes ?? [])
            .Where(share => share.Name == node.Name)
            .ToList();

        var state = node switch
        {
            { Availability: Availability.Leaving } => NodeState.Leaving,
            { IsSilent: true } => NodeState.Silent,
            _ => leases.Count == 0 ? NodeState.Idle : NodeState.Working,
        };

        var islands = shares.Sum(share => share.Islands);
        var rate = shares.Sum(share => share.EvaluationsPerSecond);
        return new(node.Name, state, node.Threads, FirstIsland: 0, islands, rate);
    }
}
