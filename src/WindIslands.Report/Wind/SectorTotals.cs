namespace WindIslands.Report.Wind;

/// <summary>The wind and the farm's energy from one sector.</summary>
/// <param name="Direction">Of its middle, in degrees.</param>
/// <param name="SharesBySpeed">Of the year, for each of <see cref="SectorRose.SpeedClasses"/>.</param>
internal sealed record SectorTotals(
    double Direction,
    double[] SharesBySpeed,
    double MeanSpeed,
    double NetMwh,
    double GrossMwh
)
{
    public double Share => SharesBySpeed.Sum();

    public double WakeLoss => GrossMwh > 0 ? Math.Max(0, 1 - NetMwh / GrossMwh) : 0;
}
