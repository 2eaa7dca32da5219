using WindIslands.Farm.Wind;

namespace WindIslands.Formats.Wind;

/// <summary>One flow case as it was written, but with its speed in m/s at hub height.</summary>
internal readonly record struct ProbabilityRow(double Direction, double Speed, double Frequency)
    : IDirectionRow<ProbabilityRow>
{
    public ProbabilityRow WithDirection(double direction) => this with { Direction = direction };
}

/// <summary>Flow cases that are used as given.</summary>
internal static class ProbabilityTable
{
    public static WindData Of(List<ProbabilityRow> rows, WindSettings settings, FaultFactory fault)
    {
        var reading = settings.Reading;
        var directions = rows.DistinctBy(row => row.Direction).Count();
        var speeds = rows.DistinctBy(row => row.Speed).Count();
        if ((long)directions * speeds > Limits.WindCases)
            throw fault($"{Limits.PassedWindCases}. Bin the data, or give it as a time series.");
        if (settings.NamedSpreading is not (null or Spreading.None))
            reading.Warn("wind.interpolation", "it applies to sector roses; a probability table is used as given.");

        var counted = Frequencies.WithoutRepeatedNorth(rows, reading);
        var divisor = Frequencies.Divisor([.. counted.Select(row => row.Frequency)], reading, fault);
        reading.Assume("wind.directions", $"{directions}, as given");
        return new(WindTable.Of(counted.Select(row => (row.Direction, row.Speed, row.Frequency / divisor))));
    }
}
