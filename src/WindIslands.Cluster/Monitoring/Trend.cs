namespace WindIslands.Cluster.Monitoring;

/// <summary>A value at even steps of time. When it is full, every second sample goes and the step doubles.</summary>
internal sealed class Trend
{
    private const int MostSamples = 128;

    private List<double> _samples = [];
    private double _stepSeconds = 0.25;

    /// <summary>Oldest first.</summary>
    public double[] Samples => [.. _samples];

    public void SampleIfDue(double value, double now)
    {
        if (now < _samples.Count * _stepSeconds)
            return;

        _samples.Add(value);
        if (_samples.Count < MostSamples)
            return;

        _samples = [.. _samples.Where((_, index) => index % 2 == 1)];
        _stepSeconds *= 2;
    }
}
