namespace WindIslands.Farm.Wind;

/// <summary>Bins a time series by whole degree and half metre per second. A bin's speed is the mean of its records.</summary>
internal sealed class WindHistogram
{
    public const double BinWidth = 0.5;
    private const int Bins = 200;

    private readonly long[,] _counts = new long[360, Bins];
    private readonly double[] _speedSums = new double[Bins];

    public long Records { get; private set; }

    public void Add(double direction, double speed)
    {
        var bin = (int)Math.Min(speed / BinWidth, Bins - 1);
        _counts[((int)Math.Floor(direction + 0.5) % 360 + 360) % 360, bin]++;
        _speedSums[bin] += speed;
        Records++;
    }

    /// <summary>The sectors that the directions were logged in: 16 for compass points, 36 for tens of degrees, else 360.</summary>
    public Sectors Resolution()
    {
        int[] seen =
        [
            .. Enumerable.Range(0, 360).Where(degree => Enumerable.Range(0, Bins).Any(bin => _counts[degree, bin] > 0)),
        ];
        int[] usual = [8, 12, 16, 24, 36, 72];
        return new(
            usual.FirstOrDefault(
                count => seen.Length > count / 2 && seen.All(degree => IsCentre(degree, 360.0 / count)),
                360
            ),
            0
        );

        static bool IsCentre(int degree, double width) => Math.Abs(Math.IEEERemainder(degree, width)) <= 0.5;
    }

    public WindTable Table(Spreading spreading)
    {
        var sectors = Resolution();
        var inBin = Enumerable
            .Range(0, Bins)
            .Select(bin => Enumerable.Range(0, 360).Sum(degree => _counts[degree, bin]))
            .ToArray();
        int[] used = [.. Enumerable.Range(0, Bins).Where(bin => inBin[bin] > 0)];
        double[][] probabilities = [.. Enumerable.Range(0, sectors.Count).Select(_ => new double[used.Length])];
        for (var degree = 0; degree < 360; degree++)
        {
            foreach (var (i, bin) in used.Index())
                probabilities[(int)Math.Round(degree / sectors.Width) % sectors.Count][i] +=
                    (double)_counts[degree, bin] / Records;
        }

        // Rounding keeps the speeds the same whatever the order in which the records were summed.
        return Rose.OfHistograms(
            sectors,
            [.. used.Select(bin => Math.Round(_speedSums[bin] / inBin[bin], 6))],
            probabilities,
            spreading
        );
    }
}
