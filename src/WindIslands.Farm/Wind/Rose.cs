namespace WindIslands.Farm.Wind;

/// <summary>Turns sector-wise wind climates into flow cases.</summary>
internal static class Rose
{
    private const double NegligibleTail = 1e-9;
    private const int TopSpeed = 100;

    /// <summary>
    /// Whole speeds, each with the probability of the metre per second around it. An empty sector's Weibull is never read.
    /// </summary>
    public static WindTable OfWeibulls(Sectors sectors, double[] frequencies, Weibull[] weibulls, Spreading spreading)
    {
        var top = (int)
            Math.Min(
                TopSpeed,
                weibulls.Where((_, i) => frequencies[i] > 0).Max(weibull => weibull.Exceeded(NegligibleTail)) + 1
            );
        return WindTable.Of(
            sectors
                .Spread(spreading)
                .SelectMany(blend =>
                {
                    var frequency = blend.Of(i => frequencies[i]) * blend.Share;
                    var climate =
                        frequencies[blend.From] == 0 ? weibulls[blend.To]
                        : frequencies[blend.To] == 0 ? weibulls[blend.From]
                        : new(blend.Of(i => weibulls[i].Scale), blend.Of(i => weibulls[i].Shape));
                    return Enumerable
                        .Range(0, top + 1)
                        .Select(speed =>
                            (
                                blend.Direction,
                                (double)speed,
                                frequency > 0 ? frequency * climate.Between(speed - 0.5, speed + 0.5) : 0
                            )
                        );
                })
        );
    }

    /// <summary>From the share of the year that each sector spends at each of the speeds.</summary>
    public static WindTable OfHistograms(
        Sectors sectors,
        double[] speeds,
        double[][] probabilities,
        Spreading spreading
    ) =>
        WindTable.Of(
            sectors
                .Spread(spreading)
                .SelectMany(blend =>
                    speeds.Select(
                        (speed, bin) => (blend.Direction, speed, blend.Of(i => probabilities[i][bin]) * blend.Share)
                    )
                )
        );
}
