using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Wind;

/// <summary>The conventions by which people write frequencies: shares, per cent or counts, and north twice.</summary>
internal static class Frequencies
{
    private const double PerCent = 100;

    /// <summary>Shares whose sum is this near to 1 are used as given. The last term allows for rounding.</summary>
    private const double ShareTolerance = 0.001 + 1e-12;

    /// <summary>A sum that misses 1 or 100 by this fraction still looks whole.</summary>
    private const double WholeTolerance = 0.005;

    /// <summary>What frequencies must be divided by: 1 for shares, else their sum.</summary>
    public static double Divisor(double[] frequencies, Reading reading, FaultFactory fault)
    {
        var sum = frequencies.Sum();
        if (sum == 0)
            throw fault("every frequency is zero. Give the wind's frequencies.");
        if (frequencies.Any(frequency => frequency < 0) || !double.IsFinite(sum))
            throw fault("a frequency is negative. Correct it.");
        if (Math.Abs(sum - 1) <= ShareTolerance)
            return 1;

        const string key = "wind.frequencies";
        if (Math.Abs(sum - PerCent) <= PerCent * WholeTolerance)
            reading.Assume(key, $"per cent, divided by their sum of {sum:G6}");
        else if (frequencies.All(double.IsInteger))
            reading.Assume(key, $"counts, divided by their sum of {sum:G6}");
        else
            reading.Warn(
                key,
                $"they sum to {sum:G6}, not 1 or 100, and were normalised. Check that no row is missing."
            );
        return sum;
    }

    /// <summary>A table may close the circle by repeating north. If the total needs both, they are halves.</summary>
    public static List<TRow> WithoutRepeatedNorth<TRow>(List<TRow> rows, Reading reading)
        where TRow : IDirectionRow<TRow>
    {
        var opening = rows.FindAll(row => row.Direction == 0);
        var closing = rows.FindAll(row => row.Direction == 360);
        if (opening.Count == 0 || closing.Count == 0)
            return rows;

        var sum = rows.Sum(row => row.Frequency);
        var missWithBoth = MissOfWhole(sum);
        var missWithOne = MissOfWhole(sum - closing.Sum(row => row.Frequency));
        var areHalves = missWithBoth < WholeTolerance && missWithBoth <= missWithOne;
        var areEqual = opening.ToHashSet().SetEquals(closing.Select(row => row.WithDirection(0)));

        const string key = "wind.frequencies";
        if (areHalves || !areEqual)
        {
            reading.Assume(key, "0° and 360° are added up");
            return rows;
        }
        if (missWithOne >= WholeTolerance)
            reading.Warn(
                key,
                "the equal rows at 0° and 360° were counted once. If they are halves, add them up in one row."
            );
        else
            reading.Assume(key, "360° repeats 0°, and is counted once");
        return rows.FindAll(row => row.Direction != 360);
    }

    /// <summary>Whether a sum is near 1 or 100.</summary>
    public static bool IsWhole(double sum) => MissOfWhole(sum) < WholeTolerance;

    /// <summary>The fraction by which a sum misses the nearer of 1 and 100.</summary>
    private static double MissOfWhole(double sum) => Math.Min(Math.Abs(sum - 1), Math.Abs(sum / PerCent - 1));
}
