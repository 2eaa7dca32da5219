namespace WindIslands.Formats.Wind;

/// <summary>The power law's exponent from a file's own wind at two heights: α = ln(v₂/v₁) / ln(h₂/h₁).</summary>
internal static class ShearFit
{
    /// <summary>Nearer than this ratio, two cups differ more by their calibration than by their height.</summary>
    private const double LeastRatio = 1.09;

    /// <summary>In m/s. Slower records give no power, and include those of an iced cup.</summary>
    private const double LeastSpeed = 3;

    private const int Decimals = 4;

    /// <summary>Beyond this, one of the two is faulty or holds something else.</summary>
    private static readonly ValueRange Plausible = new(-0.2, 0.7);

    /// <summary>Of a file's heights, the one to fit to beside the one that is read.</summary>
    /// <returns>Null where none will do, or where the study states the shear or overrules the height.</returns>
    public static double? SecondHeight(IEnumerable<double> heights, double? chosen, WindSettings settings)
    {
        if (chosen is not (> 0 and var height) || settings.Shear() is not null || settings.Overrules(height))
            return null;
        var hub = settings.HubHeight;
        double[] usable = [.. heights.Where(other => other > 0 && (AreApart(other) || SpanHub(other)))];
        return usable.Length == 0 ? null : WindSettings.Nearest(usable, hub);

        bool SpanHub(double other) => (other - hub) * (height - hub) < 0;

        bool AreApart(double other) => Math.Max(other / height, height / other) >= LeastRatio;
    }

    /// <summary>From the means of the records that have a speed at both heights.</summary>
    /// <param name="speeds">At the one and at the other, in the file's unit.</param>
    public static double? OfRecords(
        (double First, double Second) heights,
        IEnumerable<(double? First, double? Second)> speeds,
        double unitFactor,
        WindSettings settings
    )
    {
        var sums = (First: 0.0, Second: 0.0);
        foreach (var pair in speeds)
        {
            if (pair is ({ } first, { } second) && Counts(first) && Counts(second))
                sums = (sums.First + first, sums.Second + second);
        }
        return OfMeans(heights, sums, settings);

        bool Counts(double speed) => TimeSeries.IsMeasured(speed, unitFactor) && speed * unitFactor >= LeastSpeed;
    }

    /// <returns>Null where the result is no shear that air could have.</returns>
    public static double? OfMeans(
        (double First, double Second) heights,
        (double First, double Second) means,
        WindSettings settings
    )
    {
        var exponent = Math.Round(Math.Log(means.Second / means.First, heights.Second / heights.First), Decimals);
        if (!Plausible.Contains(exponent))
            return null;
        settings.Reading.Assume("wind.shear", $"fitted to the file's wind at {heights.First} m and {heights.Second} m");
        return exponent;
    }
}
