using System.Collections.Concurrent;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wind;

namespace WindIslands.Farm.Fatigue;

/// <summary>
/// The wind at a hub by whole degree and whole speed, as effective turbulence weighs it. Thread-safe.
/// </summary>
internal sealed class HubRoses(WindResource wind)
{
    public const int Degrees = 360;

    /// <summary>
    /// Each speed gets this share of the rose of all speeds, which thus stands in where the data has no such wind.
    /// </summary>
    public const double Trace = 1e-20;

    private readonly ConcurrentDictionary<(double Height, WindClass Wind), double[][]> _uniform = [];

    private readonly Lazy<double> _referenceMean = new(() =>
        wind.FlowCases.Cases().Sum(each => each.Speed * each.Probability)
    );

    public WindResource Wind => wind;

    public static int DegreeOf(double direction) => ((int)Math.Floor(direction + 0.5) % Degrees + Degrees) % Degrees;

    public static double Dot(double[] shares, double[] values)
    {
        var sum = 0.0;
        for (var i = 0; i < shares.Length; i++)
            sum += shares[i] * values[i];
        return sum;
    }

    /// <summary>In m/s, without wakes.</summary>
    public double MeanSpeed(Point position, double height) =>
        wind is MappedWind mapped
            ? RoseOf(mapped, position, height)
                .Where(sector => sector.Frequency > 0)
                .Sum(sector => sector.Frequency * sector.Speeds.Mean())
            : _referenceMean.Value * wind.SpeedUp(position, height, direction: 0);

    /// <summary>For each of a class's speeds, each degree's share of the time at that speed.</summary>
    public double[][] At(Point position, double height, WindClass speeds)
    {
        if (wind is not MappedWind mapped)
            return _uniform.GetOrAdd((height, speeds), _ => OfUniform(wind.Typical(height), speeds));
        var rose = RoseOf(mapped, position, height);
        return OfWeibulls(Array.ConvertAll(mapped.Blends, blend => SectorWind.Blended(rose, blend)), speeds);
    }

    private static SectorWind[] RoseOf(MappedWind mapped, Point position, double height)
    {
        var rose = new SectorWind[mapped.Map.Sectors.Count];
        mapped.RoseAt(position, height, rose);
        return rose;
    }

    /// <summary>Each of a table's speeds stands for those up to half way to the next.</summary>
    private static double[] EdgesOf(double[] speeds)
    {
        if (speeds is [var only])
            return [only - 0.5, only + 0.5];
        double[] inner = [.. speeds.Zip(speeds.Skip(1), (slower, faster) => (slower + faster) / 2)];
        return [2 * speeds[0] - inner[0], .. inner, 2 * speeds[^1] - inner[^1]];
    }

    private double[][] OfUniform(LocalWind local, WindClass speeds)
    {
        if (local.OwnRose is { } rose)
            return OfWeibulls(rose, speeds);
        var edges = Array.ConvertAll(EdgesOf(wind.FlowCases.Speeds), edge => edge * local.SpeedUps[0]);
        return Array.ConvertAll(speeds.Speeds(), speed =>
        {
            var weights = new double[edges.Length - 1];
            for (var bin = 0; bin < weights.Length; bin++)
            {
                var overlap = Math.Min(edges[bin + 1], speed + 0.5) - Math.Max(edges[bin], speed - 0.5);
                weights[bin] = Trace + (overlap > 0 ? overlap / (edges[bin + 1] - edges[bin]) : 0);
            }
            return ByDegree(Array.ConvertAll(local.Probabilities, row => Dot(row, weights)));
        });
    }

    private double[][] OfWeibulls(SectorWind[] byDirection, WindClass speeds) =>
        Array.ConvertAll(speeds.Speeds(), speed =>
        {
            // Directions of one sector are mostly alike.
            var shares = new double[byDirection.Length];
            for (var d = 0; d < shares.Length; d++)
                shares[d] =
                    d > 0 && byDirection[d] == byDirection[d - 1]
                        ? shares[d - 1]
                        : byDirection[d].Around(speed) + Trace * byDirection[d].Frequency;
            return ByDegree(shares);
        });

    private double[] ByDegree(double[] byDirection)
    {
        var (shares, total, directions) = (new double[Degrees], byDirection.Sum(), wind.FlowCases.Directions);
        for (var d = 0; d < directions.Length; d++)
            shares[DegreeOf(directions[d])] += byDirection[d] / total;
        return shares;
    }
}
