namespace WindIslands.Farm.Wind;

/// <summary>Bins a time series by whole degree and half metre per second. A bin's speed is its records' mean.</summary>
internal sealed class WindHistogram
{
    public const double BinWidth = 0.5;
    private const int Bins = 200;
    private const int Degrees = 360;

    /// <summary>Rounding to these keeps the speeds the same whatever the order in which records were summed.</summary>
    private const int SpeedDecimals = 6;

    private static readonly int[] UsualSectorCounts = [8, 12, 16, 24, 36, 72];

    private readonly long[,] _counts = new long[Degrees, Bins];
    private readonly long[] _countByDegree = new long[Degrees];
    private readonly long[] _countByBin = new long[Bins];
    private readonly double[] _speedSums = new double[Bins];

    public long Records { get; private set; }

    public void Add(double direction, double speed)
    {
        var bin = (int)Math.Min(speed / BinWidth, Bins - 1);
        var degree = ((int)Math.Floor(direction + 0.5) % Degrees + Degrees) % Degrees;
        _counts[degree, bin]++;
        _countByDegree[degree]++;
        _countByBin[bin]++;
        _speedSums[bin] += speed;
        Records++;
    }

    /// <summary>
    /// The sectors that directions were logged in: 16 for compass points, 36 for tens of degrees, else 360.
    /// </summary>
    public Sectors Resolution()
    {
        int[] seen = [.. Enumerable.Range(0, Degrees).Where(degree => _countByDegree[degree] > 0)];
        return new(UsualSectorCounts.FirstOrDefault(Explains, Degrees), FirstCentre: 0);

        bool Explains(int sectors) => seen.Length > sectors / 2 && seen.All(degree => IsCentre(degree, sectors));

        static bool IsCentre(int degree, int sectors) => Math.Abs(Math.IEEERemainder(degree, 360.0 / sectors)) <= 0.5;
    }

    public WindTable Table(Spreading spreading)
    {
        var sectors = Resolution();
        int[] usedBins = [.. Enumerable.Range(0, Bins).Where(bin => _countByBin[bin] > 0)];
        var speeds = Array.ConvertAll(usedBins, bin => Math.Round(_speedSums[bin] / _countByBin[bin], SpeedDecimals));

        double[][] probabilities = [.. Enumerable.Range(0, sectors.Count).Select(_ => new double[usedBins.Length])];
        for (var degree = 0; degree < Degrees; degree++)
        {
            var sector = (int)Math.Round(degree / sectors.Width) % sectors.Count;
            foreach (var (s, bin) in usedBins.Index())
                probabilities[sector][s] += (double)_counts[degree, bin] / Records;
        }
        return Rose.OfHistograms(sectors, speeds, probabilities, spreading);
    }
}
