using WindIslands.Farm.Wind;

namespace WindIslands.Formats.Wind;

/// <summary>One flow case as it was written, but with its speed in m/s at hub height.</summary>
internal readonly record struct ProbabilityRow(double Direction, double Speed, double Frequency)
    : IDirectionRow<ProbabilityRow>
{
    public ProbabilityRow WithDirection(double direction) => this with { Direction = direction };
}

/// <summary>Flow cases, which are used as given or spread over their sectors.</summary>
internal static class ProbabilityTable
{
    /// <summary>As given, unless the study names an interpolation.</summary>
    public static WindData Of(List<ProbabilityRow> rows, WindSettings settings, FaultFactory fault)
    {
        var reading = settings.Reading;
        var directions = rows.DistinctBy(row => row.Direction).Count();
        if (settings.NamedSpreading is not (null or Spreading.None))
        {
            if (directions > 1)
                return OfSectors(rows, settings, fault);
            reading.Warn("wind.interpolation", "one direction has no sector to be spread over, and is used as given.");
        }
        var table = Normalised(rows, directions, settings, fault);
        reading.Assume("wind.directions", $"{directions}, as given");
        return new(table);
    }

    /// <summary>With each direction as the centre of a sector, which is spread as a rose's is.</summary>
    public static WindData OfSectors(List<ProbabilityRow> rows, WindSettings settings, FaultFactory fault)
    {
        var directions = Math.Max(360, rows.DistinctBy(row => row.Direction).Count());
        var table = Normalised(rows, directions, settings, fault);
        var sectors = SectorFit.Of(table.Directions, settings.Reading, fault);
        double[][] probabilities = [.. Enumerable.Range(0, sectors.Count).Select(_ => new double[table.Speeds.Length])];
        foreach (var (index, centre) in table.Directions.Index())
            probabilities[SectorFit.IndexOf(centre, sectors)] = table.Probabilities[index];
        settings.NoteSpreading(sectors);
        return new(Rose.OfHistograms(sectors, table.Speeds, probabilities, settings.Spreading));
    }

    private static WindTable Normalised(
        List<ProbabilityRow> rows,
        int directions,
        WindSettings settings,
        FaultFactory fault
    )
    {
        var speeds = rows.DistinctBy(row => row.Speed).Count();
        if ((long)directions * speeds > Limits.WindCases)
            throw fault($"{Limits.PassedWindCases}. Bin the data, or give it as a time series.");
        var counted = Frequencies.WithoutRepeatedNorth(rows, settings.Reading);
        var divisor = Frequencies.Divisor([.. counted.Select(row => row.Frequency)], settings.Reading, fault);
        return WindTable.Of(counted.Select(row => (row.Direction, row.Speed, row.Frequency / divisor)));
    }
}
