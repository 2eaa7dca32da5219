namespace WindIslands.Farm.Wind;

/// <summary>A wind table whose speeds stand for the bins around them, as those of a rose or a series do.</summary>
internal static class SpeedBins
{
    private const int FewestBins = 10;
    private const double WidestMeanBin = 1.5;

    public static bool AreThoseOf(WindTable table) =>
        table.Speeds is { Length: >= FewestBins } speeds && speeds[^1] - speeds[0] <= WidestMeanBin * speeds.Length;

    /// <summary>
    /// With every speed multiplied, and shared out among the same bins again. Stretched bins would meet the cut-out
    /// unevenly. One more bin takes what passes the last.
    /// </summary>
    public static WindTable Scaled(WindTable table, double factor)
    {
        var speeds = table.Speeds;
        var top = speeds[^1] + (speeds[^1] - speeds[^2]) / 2;
        double[] edges =
        [
            Math.Max(0, speeds[0] - (speeds[1] - speeds[0]) / 2),
            .. speeds.Zip(speeds.Skip(1), (slower, faster) => (slower + faster) / 2),
            top,
        ];
        return new(table.Directions, [.. speeds, top], Array.ConvertAll(table.Probabilities, Shared));

        double[] Shared(double[] bins)
        {
            var above = new double[edges.Length];
            for (var bin = bins.Length - 1; bin >= 0; bin--)
                above[bin] = above[bin + 1] + bins[bin];
            double[] scaled = [.. edges.Select(edge => Above(edge / factor, edges, above)), 0];
            return [.. scaled.Zip(scaled.Skip(1), (lower, upper) => Math.Max(0, lower - upper))];
        }
    }

    /// <summary>The share of the year above a speed. Between two edges it follows the Weibull through both, if there is one.</summary>
    private static double Above(double speed, double[] edges, double[] above)
    {
        var upper = Array.FindIndex(edges, edge => edge > speed);
        if (upper <= 0)
            return upper == 0 ? above[0] : 0;
        var (slow, fast, all) = (edges[upper - 1], edges[upper], above[0]);
        var (more, less) = (above[upper - 1], above[upper]);
        if (more >= all || less <= 0)
            return more + (less - more) * (speed - slow) / (fast - slow);
        var (from, to) = (-Portable.Log(more / all), -Portable.Log(less / all));
        return all
            * Portable.Exp(-from * Portable.Pow(to / from, Portable.Log(speed / slow) / Portable.Log(fast / slow)));
    }
}
