namespace WindIslands.Cluster.Coordination;

/// <summary>
/// Sets snapshot points a few strides ahead of the slowest island. A stride is as many generations as take a set time,
/// so slow studies can stop at any generation and fast ones are not slowed by reporting. No result depends on them.
/// </summary>
internal sealed class SnapshotPointPlanner
{
    /// <summary>Generations differ in cost, so a node needs room to run ahead while another has dear ones.</summary>
    private const int PointsAhead = 10;

    private const int LongestStride = 1000;

    /// <summary>Stands in for no time at all between two confirmations.</summary>
    private const double LeastSeconds = 1e-6;

    private readonly int _lastGeneration;
    private readonly double _strideSeconds;
    private int _stride = 1;
    private double _confirmedAt;

    public SnapshotPointPlanner(int startGeneration, int lastGeneration, TimeSpan strideTime, double now)
    {
        _lastGeneration = lastGeneration;
        _strideSeconds = strideTime.TotalSeconds;
        _confirmedAt = now;
        Confirmed = startGeneration;
        PlanAhead();
    }

    /// <summary>The last generation at which every island is known to have kept its state.</summary>
    public int Confirmed { get; private set; }

    /// <summary>Rising, and all after <see cref="Confirmed"/>.</summary>
    public int[] Points { get; private set; } = [];

    public bool IsHalted { get; private set; }

    public bool HasReachedLast => Confirmed >= _lastGeneration;

    public void Confirm(int generation, double now)
    {
        var seconds = Math.Max(now - _confirmedAt, LeastSeconds);
        var measuredStride = (generation - Confirmed) * _strideSeconds / seconds;

        // Confirmations can come in bursts, so the stride at most doubles.
        var longest = Math.Min(2 * _stride, LongestStride);
        _stride = (int)Math.Clamp(measuredStride, 1, longest);

        Confirmed = generation;
        _confirmedAt = now;
        PlanAhead();
    }

    public void Halt()
    {
        IsHalted = true;
        Points = [];
    }

    private void PlanAhead()
    {
        var points = Points.Where(point => point > Confirmed).ToList();
        var last = points.LastOrDefault(defaultValue: Confirmed);
        while (points.Count < PointsAhead && last < _lastGeneration)
        {
            last += Math.Min(_stride, _lastGeneration - last);
            points.Add(last);
        }

        Points = [.. points];
    }
}
