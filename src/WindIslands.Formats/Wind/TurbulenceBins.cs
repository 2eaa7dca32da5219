namespace WindIslands.Formats.Wind;

/// <summary>Weighted means of turbulence intensity, for each whole wind speed.</summary>
internal sealed class TurbulenceBins
{
    private readonly SortedDictionary<double, (double Weight, double Sum)> _bins = [];

    /// <summary>Gaps, and the zeros and negative codes that stand for them, are passed over.</summary>
    public void Add(double speed, double intensity, double weight = 1)
    {
        if (!(intensity > 0 && weight > 0 && ValidRanges.WindSpeed.Contains(speed)))
            return;
        var bin = _bins.GetValueOrDefault(Math.Round(speed));
        _bins[Math.Round(speed)] = (bin.Weight + weight, bin.Sum + weight * intensity);
    }

    /// <returns>Null if nothing was added.</returns>
    public FileTurbulence? Read(FaultFactory fault, string? averagedOver = null)
    {
        if (_bins.Count == 0)
            return null;

        // In a near calm the ratio truly passes 1, so the whole is judged by its mean.
        TurbulenceReader.Checked(_bins.Values.Sum(bin => bin.Sum) / _bins.Values.Sum(bin => bin.Weight), fault);
        double[] means = [.. _bins.Values.Select(bin => Math.Min(1, bin.Sum / bin.Weight))];
        return new(new([.. _bins.Keys], means), averagedOver);
    }
}
