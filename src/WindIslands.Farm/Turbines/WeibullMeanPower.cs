using WindIslands.Farm.Wind;

namespace WindIslands.Farm.Turbines;

/// <summary>
/// Mean power against the Weibull scale, by Kusiak and Song (2010), equation 18: the polynomial, unclamped, at the
/// middle of each bin from cut-in to rated, and rated power from there on.
/// </summary>
internal static class WeibullMeanPower
{
    private const int StepsPerUnit = 100;
    private const int LargestScale = 30;

    public static Curve Of(
        double[] coefficients,
        double cutIn,
        (double Speed, double Kw) rated,
        double cutOut,
        double weibullShape,
        double binWidth
    )
    {
        var bins = Math.Max(1, (int)Math.Round((rated.Speed - cutIn) / binWidth));
        var width = (rated.Speed - cutIn) / bins;
        var steps = Enumerable.Range(0, LargestScale * StepsPerUnit + 1);
        double[] scales = [.. steps.Select(step => (double)step / StepsPerUnit)];
        var powers = Array.ConvertAll(scales, scale => scale > 0 ? Math.Max(0, Mean(new(scale, weibullShape))) : 0);
        return Curve.Table(scales, powers);

        double Mean(Weibull wind)
        {
            var belowRated = Enumerable.Range(0, bins).Sum(bin => FromBin(wind, bin));
            return rated.Kw * wind.Between(rated.Speed, cutOut) + belowRated;
        }

        double FromBin(Weibull wind, int bin)
        {
            var middle = cutIn + (bin + 0.5) * width;
            var power = coefficients.Select((coefficient, n) => coefficient * Portable.Pow(middle, n)).Sum();
            return power * wind.Between(cutIn + bin * width, cutIn + (bin + 1) * width);
        }
    }
}
