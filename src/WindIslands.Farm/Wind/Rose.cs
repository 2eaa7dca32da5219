namespace WindIslands.Farm.Wind;

/// <summary>Turns sectors with histograms of speed into flow cases.</summary>
internal static class Rose
{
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
