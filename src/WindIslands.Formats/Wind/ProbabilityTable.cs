using WindIslands.Farm.Wind;

namespace WindIslands.Formats.Wind;

/// <summary>One flow case as it was written, but with its speed in m/s at hub height.</summary>
internal readonly record struct ProbabilityRow(double Direction, double Speed, double Frequency)
    : IDirectionRow<ProbabilityRow>
{
    public ProbabilityRow WithDirection(double direction) => this with { Direction = direction };
}

/// <summary>Flow cases, which are used as given or spread over their sectors.</summary>
/// <param name="mayBeCounts">False where the file says that its frequencies are per cent.</param>
internal sealed class ProbabilityTable(
    List<ProbabilityRow> rows,
    WindSettings settings,
    FaultFactory fault,
    bool mayBeCounts = true
)
{
    /// <summary>A wake is about this many degrees wide, so that none fits between directions that are closer.</summary>
    public const double WidestHarmlessStep = 5;

    /// <summary>Fewer directions than this are a test case, and no climate.</summary>
    private const int FewestSectors = 8;

    private readonly int _directions = rows.DistinctBy(row => row.Direction).Count();

    /// <summary>
    /// Spread where the study names an interpolation or the directions are coarse sectors; else as given.
    /// </summary>
    public WindData Read()
    {
        var isSpread = settings.NamedSpreading is { } named
            ? named != Spreading.None
            : !settings.KeepsBearings && !settings.IsOfResult && AreCoarseSectors();
        if (isSpread && _directions > 1)
            return ReadAsSectors();
        if (isSpread)
            settings.Reading.Warn(
                "wind.interpolation",
                "one direction has no sector to be spread over, and is used as given."
            );

        var table = Normalised(_directions);
        settings.Reading.Assume("wind.directions", $"{_directions}, as given");
        return new(table);
    }

    /// <summary>With each direction as the centre of a sector, which is spread as a rose's is.</summary>
    public WindData ReadAsSectors()
    {
        var table = Normalised(Math.Max(360, _directions));
        var sectors = SectorFit.Of(table.Directions, settings.Reading, fault);
        double[][] probabilities = [.. Enumerable.Range(0, sectors.Count).Select(_ => new double[table.Speeds.Length])];
        foreach (var (index, centre) in table.Directions.Index())
            probabilities[SectorFit.IndexOf(centre, sectors)] = table.Probabilities[index];
        settings.NoteSpreading(sectors);
        return new(Rose.OfHistograms(sectors, table.Speeds, probabilities, settings.Spreading));
    }

    private bool AreCoarseSectors()
    {
        double[] centres = [.. rows.Select(row => WrittenRose.Bearing(row.Direction)).Distinct().Order()];
        return centres.Length is >= FewestSectors and < 360 && SectorFit.Find(centres)?.Width > WidestHarmlessStep;
    }

    private WindTable Normalised(int directions)
    {
        var speeds = rows.DistinctBy(row => row.Speed).Count();
        if ((long)directions * speeds > Limits.WindCases)
            throw fault($"{Limits.PassedWindCases}. Bin the data, or give it as a time series.");
        var counted = Frequencies.WithoutRepeatedNorth(rows, settings.Reading);
        var divisor = Frequencies.Divisor([.. counted.Select(row => row.Frequency)], settings, fault, mayBeCounts);
        return WindTable.Of(counted.Select(row => (row.Direction, row.Speed, row.Frequency / divisor)));
    }
}
