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

    private readonly double[,] _weights = new double[Degrees, Bins];
    private readonly double[] _weightByDegree = new double[Degrees];
    private readonly double[] _weightByBin = new double[Bins];
    private readonly double[] _undirectedByBin = new double[Bins];
    private readonly double[] _speedSums = new double[Bins];

    /// <param name="direction">
    /// Null for a calm or a variable wind, which is shared out as the other records are.
    /// </param>
    /// <param name="speed">In m/s.</param>
    /// <param name="weight">In any unit.</param>
    public void Add(double? direction, double speed, double weight = 1)
    {
        var bin = (int)Math.Min(speed / BinWidth, Bins - 1);
        _weightByBin[bin] += weight;
        _speedSums[bin] += speed * weight;
        if (direction is null)
        {
            _undirectedByBin[bin] += weight;
            return;
        }
        var degree = ((int)Math.Floor(direction.Value + 0.5) % Degrees + Degrees) % Degrees;
        _weights[degree, bin] += weight;
        _weightByDegree[degree] += weight;
    }

    /// <summary>
    /// The sectors that directions were logged in: 16 for compass points, 36 for tens of degrees, else 360.
    /// </summary>
    public Sectors Resolution()
    {
        int[] seen = [.. Enumerable.Range(0, Degrees).Where(degree => _weightByDegree[degree] > 0)];
        return new(UsualSectorCounts.FirstOrDefault(Explains, Degrees), FirstCentre: 0);

        bool Explains(int sectors) => seen.Length > sectors / 2 && seen.All(degree => IsCentre(degree, sectors));

        static bool IsCentre(int degree, int sectors) => Math.Abs(Math.IEEERemainder(degree, 360.0 / sectors)) <= 0.5;
    }

    /// <summary>It must have directions.</summary>
    public WindTable Table(Spreading spreading)
    {
        var sectors = Resolution();
        int[] usedBins = [.. Enumerable.Range(0, Bins).Where(bin => _weightByBin[bin] > 0)];
        var speeds = Array.ConvertAll(usedBins, bin => Math.Round(_speedSums[bin] / _weightByBin[bin], SpeedDecimals));

        var total = _weightByBin.Sum();
        var directed = _weightByDegree.Sum();
        double[][] probabilities = [.. Enumerable.Range(0, sectors.Count).Select(_ => new double[usedBins.Length])];
        for (var degree = 0; degree < Degrees; degree++)
        {
            var sector = (int)Math.Round(degree / sectors.Width) % sectors.Count;
            var share = _weightByDegree[degree] / directed;
            foreach (var (s, bin) in usedBins.Index())
                probabilities[sector][s] += (_weights[degree, bin] + share * _undirectedByBin[bin]) / total;
        }
        return Rose.OfHistograms(sectors, speeds, probabilities, spreading);
    }
}
