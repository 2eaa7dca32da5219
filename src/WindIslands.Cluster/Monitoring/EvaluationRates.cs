using WindIslands.Cluster.Placement;

namespace WindIslands.Cluster.Monitoring;

/// <summary>Each node's evaluations a second, over the last few seconds.</summary>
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

        _measurements = nodes.ToDictionary(node => node, node => Measure(node, seconds));
        _measuredAt = now;
    }

    private Measurement Measure(RegisteredNode node, double seconds)
    {
        var before = _measurements.GetValueOrDefault(node).Evaluations;
        return new(node.Work.Evaluations, PerSecond: (node.Work.Evaluations - before) / seconds);
    }

    private readonly record struct Measurement(long Evaluations, double PerSecond);
}
