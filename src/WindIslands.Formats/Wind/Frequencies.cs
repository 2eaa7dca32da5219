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

    /// <summary>Rounding leaves a sum within this fraction of its whole. Beyond it, something is missing.</summary>
    public const double RoundingTolerance = 0.02;

    private static readonly (double Whole, string Name)[] Wholes =
    [
        (1, "shares"),
        (PerCent, "per cent"),
        (1000, "per mille"),
        (8760, "hours of a year"),
    ];

    /// <summary>What frequencies must be divided by: 1 for shares, else their sum.</summary>
    /// <param name="mayBeCounts">False where the file says that they are per cent.</param>
    public static double Divisor(
        double[] frequencies,
        WindSettings settings,
        FaultFactory fault,
        bool mayBeCounts = true
    )
    {
        var reading = settings.Reading;
        var remainder = settings.Use(WindKeys.Remainder)?.Text;
        var sum = frequencies.Sum();
        if (sum == 0)
            throw fault("every frequency is zero. Give the wind's frequencies.");
        if (frequencies.Any(frequency => frequency < 0) || !double.IsFinite(sum))
            throw fault("a frequency is negative. Correct it.");
        if (Math.Abs(sum - 1) <= ShareTolerance)
            return 1;

        const string key = "wind.frequencies";
        var near = Array.Find(Wholes, each => Math.Abs(sum / each.Whole - 1) <= RoundingTolerance + 1e-12).Name;
        var (whole, name) = Array.Find(Wholes, each => sum <= each.Whole * (1 + RoundingTolerance));
        if (remainder == WindKeys.Calm && name is not null)
        {
            settings.CalmShare = Math.Max(0, 1 - sum / whole);
            reading.Assume(key, $"{name} that sum to {sum:G6}, and the rest of the time is calm");
        }
        else if (near is not null || (mayBeCounts && frequencies.All(double.IsInteger)))
            reading.Assume(key, $"{near ?? "counts"}, divided by their sum of {sum:G6}");
        else if (remainder == WindKeys.Shared)
            reading.Assume(key, $"divided by their sum of {sum:G6}");
        else
            reading.Refuse(
                fault(
                        $"the frequencies sum to {sum:G6}, not 1 or 100. Add any row that is missing, or set "
                            + "wind.remainder: calm if the rest of the time gives no power, or shared to scale them."
                    )
                    .SettledBy(
                        $"wind.{WindKeys.Remainder}",
                        sum < whole && sum > whole / 2 ? WindKeys.Calm : WindKeys.Shared
                    )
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
        reading.Assume(key, "360° repeats 0°, and is counted once");
        return rows.FindAll(row => row.Direction != 360);
    }

    /// <summary>Whether a sum is near 1 or 100.</summary>
    public static bool IsWhole(double sum) => MissOfWhole(sum) < WholeTolerance;

    /// <summary>The fraction by which a sum misses the nearer of 1 and 100.</summary>
    private static double MissOfWhole(double sum) => Math.Min(Math.Abs(sum - 1), Math.Abs(sum / PerCent - 1));
}

/// <summary>A row of a rose or a probability table: how often the wind comes from one direction.</summary>
internal interface IDirectionRow<TSelf>
{
    double Direction { get; }

    double Frequency { get; }

    TSelf WithDirection(double direction);
}
