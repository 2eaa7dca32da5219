using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>Directions that are so small that they may be no degrees.</summary>
internal static class DirectionUnit
{
    public const string Degrees = "degrees";
    public const string Sectors = "sectors";

    private const string Radians = "radians";

    /// <summary>Of degrees, as weather stations code them: 36 is north.</summary>
    private const string Tens = "tens";

    private const int FewestDifferent = 4;
    private const int MostSectors = 72;
    private const int TensInCircle = 36;

    /// <summary>A full turn, which may have been rounded up.</summary>
    private const double MostRadians = 6.3;

    public static string[] All { get; } = [Degrees, Radians, Tens, Sectors];

    /// <summary>What a title says. A table's record turns radians into degrees by itself.</summary>
    public static string? Of(Heading column) =>
        column.Name is "sector" or "sektor" ? Sectors
        : column.Unit is Degrees or Radians ? Degrees
        : null;

    /// <summary>Takes the written directions to degrees.</summary>
    /// <param name="own">What the file says. It numbers sectors only if they count up from 0 or 1.</param>
    /// <param name="goRound">Whether they are so many records that they must go round the compass.</param>
    public static Func<double, double> ToDegrees(
        IEnumerable<double> written,
        string? own,
        bool goRound,
        Source source,
        WindSettings settings
    )
    {
        // What lies beyond these is an error code.
        double[] rising = [.. written.Where(value => value is >= 0 and <= 360 and not (99 or 99.9)).Distinct().Order()];
        var unit = settings.Use(WindKeys.DirectionUnit)?.Text;
        if (unit is null && own != Degrees && rising.Length >= FewestDifferent)
        {
            var isPlain = own == Sectors && AreNumbers(rising);
            unit = isPlain ? Sectors : Suspected(rising, goRound);
            if (unit is not null && !isPlain)
                source.Refuse(
                    $"no direction is above {rising[^1]:0.##}, so they may be radians, tens of degrees or sector "
                        + $"numbers, and no degrees. Say which: {string.Join(", ", All)}.",
                    WindKeys.DirectionUnit,
                    unit
                );
        }
        if (unit is null or Degrees || rising.Length == 0)
            return degrees => degrees;
        if (unit != Sectors)
        {
            source.Assume("directions", unit == Tens ? "in tens of degrees" : "in radians");
            return unit == Tens ? tens => 10 * tens : radians => Math.Round(double.RadiansToDegrees(radians), 1);
        }

        var (first, last) = (Math.Min(1, rising[0]), rising[^1]);
        source.Assume("directions", $"sectors {first} to {last} run clockwise, and the first is centred on north");
        return number => (number - first) * 360 / (last - first + 1);
    }

    /// <summary>Whether they count from 0 or from 1, with none left out.</summary>
    public static bool AreNumbers(IEnumerable<double> written)
    {
        double[] rising = [.. written.Distinct().Order()];
        return rising is [0 or 1, ..] and { Length: >= FewestDifferent and <= MostSectors }
            && rising.Index().All(each => each.Item == rising[0] + each.Index);
    }

    private static string? Suspected(double[] rising, bool goRound)
    {
        if (rising[^1] <= MostRadians && !rising.All(double.IsInteger))
            return Radians;
        if (!AreNumbers(rising) && !(goRound && rising[^1] <= TensInCircle))
            return null;
        return Math.Ceiling(rising[^1]) == TensInCircle ? Tens : Sectors;
    }
}
