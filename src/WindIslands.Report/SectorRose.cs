using WindIslands.Farm.Energy;
using WindIslands.Farm.Wind;

namespace WindIslands.Report;

/// <summary>The wind and the farm's energy from one sector. <paramref name="Shares"/> are of the year, for each speed class.</summary>
internal sealed record RoseSector(double Direction, double[] Shares, double MeanSpeed, double NetMwh, double GrossMwh)
{
    public double Share => Shares.Sum();

    public double Loss => GrossMwh > 0 ? Math.Max(0, 1 - NetMwh / GrossMwh) : 0;
}

/// <summary>The wind table in sectors few enough to draw: its own directions where they are 10° apart or more, else 36.</summary>
internal sealed class SectorRose
{
    private const double Narrowest = 10,
        Widest = 30;

    public SectorRose(WindTable wind, Aep yield)
    {
        var directions = wind.Directions;
        var gap = directions.Zip([.. directions[1..], directions[0] + 360], (a, b) => b - a).Min();
        Width = Math.Clamp(gap, Narrowest, Widest);
        var centres = gap >= Narrowest ? directions : [.. Enumerable.Range(0, 36).Select(i => i * Narrowest)];
        Sectors = Array.ConvertAll(centres, centre => Gather(wind, yield, centre, Math.Min(gap, Width)));

        // A coarse rose split finely has runs of equal sectors, of which the middle one is meant.
        Prevailing = Sectors.MaxBy(sector =>
            (
                Math.Round(sector.Share, 9),
                Sectors
                    .Where(other => Math.Abs(Math.IEEERemainder(other.Direction - sector.Direction, 360)) < 1.5 * Width)
                    .Sum(other => other.Share)
            )
        )!;
    }

    /// <summary>The lower ends of the speed classes, in m/s.</summary>
    public static double[] SpeedClasses { get; } = [0, 6, 9, 12, 15];

    public double Width { get; }

    public RoseSector[] Sectors { get; }

    public RoseSector Prevailing { get; }

    /// <summary>Each direction stands for a slice <paramref name="slice"/> wide, shared among the sectors that it overlaps.</summary>
    private RoseSector Gather(WindTable wind, Aep yield, double centre, double slice)
    {
        var shares = new double[SpeedClasses.Length];
        double speedSum = 0,
            net = 0,
            gross = 0;
        foreach (var (d, direction) in wind.Directions.Index())
        {
            var offset = Math.IEEERemainder(direction - centre, 360);
            var weight = (Math.Min(offset + slice / 2, Width / 2) - Math.Max(offset - slice / 2, -Width / 2)) / slice;
            if (weight <= 0)
                continue;
            net += weight * yield.NetByDirectionMwh[d];
            gross += weight * yield.GrossByDirectionMwh[d];
            foreach (var (speed, probability) in wind.Speeds.Zip(wind.Probabilities[d]))
            {
                shares[Array.FindLastIndex(SpeedClasses, least => speed >= least)] += weight * probability;
                speedSum += weight * probability * speed;
            }
        }
        return new(centre, shares, speedSum > 0 ? speedSum / shares.Sum() : 0, net, gross);
    }
}
