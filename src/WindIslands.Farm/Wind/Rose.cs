namespace WindIslands.Farm.Wind;

/// <summary>Turns sector-wise wind climates into flow cases.</summary>
internal static class Rose
{
    private const double NegligibleTail = 1e-9;
    private const int TopSpeed = 100;

    /// <summary>
    /// Whole speeds, each with the probability of the metre per second around it. An empty sector's Weibull is never
    /// read.
    /// </summary>
    public static WindTable OfWeibulls(Sectors sectors, double[] frequencies, Weibull[] weibulls, Spreading spreading)
    {
        var fastest = weibulls.Where((_, i) => frequencies[i] > 0).Max(weibull => weibull.Exceeded(NegligibleTail));
        var topSpeed = (int)Math.Min(TopSpeed, fastest + 1);
        return WindTable.Of(sectors.Spread(spreading).SelectMany(CasesOf));

        IEnumerable<(double, double, double)> CasesOf(Blend blend)
        {
            var frequency = blend.Of(sector => frequencies[sector]) * blend.Share;
            var climate = ClimateOf(blend);
            for (var speed = 0; speed <= topSpeed; speed++)
            {
                var probability = frequency > 0 ? frequency * climate.Between(speed - 0.5, speed + 0.5) : 0;
                yield return (blend.Direction, speed, probability);
            }
        }

        Weibull ClimateOf(Blend blend)
        {
            if (frequencies[blend.From] == 0)
                return weibulls[blend.To];
            if (frequencies[blend.To] == 0)
                return weibulls[blend.From];
            return new(blend.Of(sector => weibulls[sector].Scale), blend.Of(sector => weibulls[sector].Shape));
        }
    }

    /// <summary>From the share of the year that each sector spends at each of the speeds.</summary>
    public static WindTable OfHistograms(
        Sectors sectors,
        double[] speeds,
        double[][] probabilities,
        Spreading spreading
    )
    {
        return WindTable.Of(sectors.Spread(spreading).SelectMany(CasesOf));

        IEnumerable<(double, double, double)> CasesOf(Blend blend)
        {
            foreach (var (bin, speed) in speeds.Index())
                yield return (blend.Direction, speed, blend.Of(sector => probabilities[sector][bin]) * blend.Share);
        }
    }
}
