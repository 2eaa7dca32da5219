namespace WindIslands.Cluster.Monitoring;

/// <summary>Notices, once, that the later two thirds of a run's generations have gained next to nothing.</summary>
internal sealed class LevellingOff
{
    /// <summary>The share by which the result must improve meanwhile.</summary>
    public const double LeastGain = 1e-4;

    private const int GenerationRatio = 3;

    /// <summary>Before this, anneals are too short to tell.</summary>
    private const int FirstGenerationCompared = 100;

    /// <summary>The last result that was a gain on the one kept before it.</summary>
    private (int Generation, double Value)? _lastGain;
    private bool _hasNoticed;

    /// <param name="value">The best objective, or a front's hypervolume.</param>
    /// <returns>The generation since which the run has been level, the first time that it is; else null.</returns>
    public int? Note(int generation, double value)
    {
        if (_lastGain is not { } last || Math.Abs(value - last.Value) > LeastGain * Math.Abs(last.Value))
        {
            _lastGain = (generation, value);
            return null;
        }
        if (_hasNoticed || generation / GenerationRatio < Math.Max(last.Generation, FirstGenerationCompared))
            return null;
        _hasNoticed = true;
        return last.Generation;
    }
}
