using WindIslands.Farm.Energy;
using WindIslands.Farm.Wind;

namespace WindIslands.Report.Wind;

/// <summary>
/// The wind table in sectors few enough to draw: its own directions where they are 10° apart or more, else 36.
/// </summary>
internal sealed class SectorRose
{
    public const double FullCircle = 360;

    private const double NarrowestSector = 10;
    private const double WidestSector = 30;

    /// <summary>Shares that agree to so many decimals are equal but for rounding.</summary>
    private const int ShareDecimals = 9;

    /// <summary>In sectors' widths: far enough for the next sector, and not for the one after.</summary>
    private const double AdjacentReach = 1.5;

    private readonly WindTable _wind;
    private readonly Aep _aep;

    /// <summary>The degrees that one direction of the table stands for.</summary>
    private readonly double _sliceWidth;

    public SectorRose(WindTable wind, Aep aep)
    {
        _wind = wind;
        _aep = aep;
        var gap = SmallestGap(wind.Directions);
        Width = Math.Clamp(gap, NarrowestSector, WidestSector);
        _sliceWidth = Math.Min(gap, Width);

        var middles = gap >= NarrowestSector ? wind.Directions : NarrowestSectors();
        Sectors = [.. middles.Select(Gather)];

        // A coarse rose split finely has runs of equal sectors, of which the middle one is meant.
        Prevailing = Sectors.MaxBy(sector => (Math.Round(sector.Share, ShareDecimals), ShareAround(sector)))!;
    }

    /// <summary>The lower ends of the speed classes, in m/s.</summary>
    public static double[] SpeedClasses { get; } = [0, 6, 9, 12, 15];

    /// <summary>Of each sector, in degrees.</summary>
    public double Width { get; }

    public SectorTotals[] Sectors { get; }

    public SectorTotals Prevailing { get; }

    private static double SmallestGap(double[] directions)
    {
        double[] following = [.. directions[1..], directions[0] + FullCircle];
        return directions.Zip(following, (direction, next) => next - direction).Min();
    }

    private static IEnumerable<double> NarrowestSectors() =>
        Enumerable.Sequence(0, FullCircle - NarrowestSector, NarrowestSector);

    /// <summary>The shorter way round, from −180° to 180°.</summary>
    private static double Turn(double from, double to) => Math.IEEERemainder(to - from, FullCircle);

    private double ShareAround(SectorTotals sector) =>
        Sectors
            .Where(other => Math.Abs(Turn(sector.Direction, other.Direction)) < AdjacentReach * Width)
            .Sum(other => other.Share);

    private SectorTotals Gather(double middle)
    {
        var shares = new double[SpeedClasses.Length];
        var speedSum = 0.0;
        var netMwh = 0.0;
        var grossMwh = 0.0;
        foreach (var (index, direction) in _wind.Directions.Index())
        {
            var weight = PartInSector(direction, middle);
            if (weight <= 0)
                continue;
            netMwh += weight * _aep.NetByDirectionMwh[index];
            grossMwh += weight * _aep.GrossByDirectionMwh[index];
            foreach (var (speed, probability) in _wind.Speeds.Zip(_wind.Probabilities[index]))
            {
                var speedClass = Array.FindLastIndex(SpeedClasses, least => speed >= least);
                shares[speedClass] += weight * probability;
                speedSum += weight * probability * speed;
            }
        }
        var meanSpeed = speedSum > 0 ? speedSum / shares.Sum() : 0;
        return new(middle, shares, meanSpeed, netMwh, grossMwh);
    }

    /// <summary>How much of a direction's slice lies in a sector; zero or less if they do not meet.</summary>
    private double PartInSector(double direction, double middle)
    {
        var offset = Turn(middle, direction);
        var start = Math.Max(offset - _sliceWidth / 2, -Width / 2);
        var end = Math.Min(offset + _sliceWidth / 2, Width / 2);
        return (end - start) / _sliceWidth;
    }
}
