namespace WindIslands.Cluster.Coordination;

/// <summary>
/// Sets marks a few strides ahead of the slowest island. A stride is as many generations as take a set time, so slow
/// studies can stop at any generation and fast ones are not slowed by reporting. Marks never affect the result.
/// </summary>
internal sealed class Pacer
{
    /// <summary>Generations differ in cost, so a node needs this much room to run ahead while another has dear ones.</summary>
    private const int MarksAhead = 10;

    private const int LongestStride = 1000;

    private readonly int _limit;
    private readonly double _strideSeconds;
    private int _stride = 1;
    private double _confirmedAt;

    public Pacer(int start, int limit, TimeSpan strideTime, double now)
    {
        (_limit, _strideSeconds, Confirmed, _confirmedAt) = (limit, strideTime.TotalSeconds, start, now);
        Extend();
    }

    /// <summary>The last generation at which every island is known to have kept its state.</summary>
    public int Confirmed { get; private set; }

    public int[] Marks { get; private set; } = [];

    public bool IsHalted { get; private set; }

    public void Confirm(int generation, double now)
    {
        var fitting = (generation - Confirmed) * _strideSeconds / Math.Max(now - _confirmedAt, 1e-6);
        _stride = (int)Math.Clamp(fitting, 1, Math.Min(2 * _stride, LongestStride));
        (Confirmed, _confirmedAt) = (generation, now);
        Extend();
    }

    public void Halt() => (IsHalted, Marks) = (true, []);

    private void Extend()
    {
        List<int> marks = [.. Marks.Where(mark => mark > Confirmed)];
        for (var last = marks.LastOrDefault(Confirmed); marks.Count < MarksAhead && last < _limit; marks.Add(last))
            last += Math.Min(_stride, _limit - last);
        Marks = [.. marks];
    }
}
