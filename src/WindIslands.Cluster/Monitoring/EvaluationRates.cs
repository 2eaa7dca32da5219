using WindIslands.Cluster.Placement;

namespace WindIslands.Cluster.Monitoring;

/// <summary>
/// Each node's evaluations a second, over the last few seconds. Islands count them wherever their jobs ran, so a node
/// is credited with its share of the jobs.
/// </summary>
internal sealed class EvaluationRates
{
    private const double WindowSeconds = 2;

    private Dictionary<RegisteredNode, Measurement> _measurements = [];
    private double _measuredAt;

    /// <returns>Zero until the node has been measured.</returns>
    public double Of(RegisteredNode node) => _measurements.GetValueOrDefault(node).PerSecond;

    public void Update(IEnumerable<RegisteredNode> nodes, double now)
    {
        var seconds = now - _measuredAt;
        if (seconds < WindowSeconds)
            return;

        var evaluations = nodes.Sum(node => node.Work.Evaluations - _measurements.GetValueOrDefault(node).Evaluations);
        var perJob = evaluations / seconds / Math.Max(1, nodes.Sum(NewJobs));
        _measurements = nodes.ToDictionary(
            node => node,
            node => new Measurement(node.Work.Evaluations, node.JobsDone, PerSecond: NewJobs(node) * perJob)
        );
        _measuredAt = now;
    }

    private long NewJobs(RegisteredNode node) => node.JobsDone - _measurements.GetValueOrDefault(node).Jobs;

    private readonly record struct Measurement(long Evaluations, long Jobs, double PerSecond);
}
