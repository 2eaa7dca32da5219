using WindIslands.Farm.Wind;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Wind;

/// <summary>Finds the equal sectors whose centres a rose lists. It may leave empty ones out.</summary>
internal static class SectorFit
{
    /// <summary>Up to this many sectors are tried, or twice as many as are listed if that is more.</summary>
    private const int UsualMostSectors = 36;

    /// <summary>A centre may have been rounded to whole degrees, but must be within a tenth of a sector.</summary>
    private const double ToleranceDegrees = 0.51;

    private const double ToleranceSectors = 0.1;
    private const int HalfDegrees = 720;

    /// <summary>The fewest sectors that have these rising centres.</summary>
    public static Sectors Of(double[] centres, Reading reading, FaultFactory fault)
    {
        var listed = centres.Length;
        if (listed > Limits.Sectors)
            throw fault($"{Limits.Passed("sectors", Limits.Sectors)}. Use wider ones.");
        var sectors = Find(centres)
            ?? throw fault(
                "the sector centres are not evenly spaced round the compass. "
                    + "List every sector by its centre in degrees, empty ones too."
            );
        if (sectors.Count > listed)
            reading.Warn(
                "wind.directions",
                $"only {listed} of {sectors.Count} sectors are listed; the others were taken as empty."
            );
        return sectors;
    }

    /// <returns>Null where they are the centres of no equal sectors.</returns>
    public static Sectors? Find(double[] centres)
    {
        var listed = centres.Length;
        for (var count = listed; count <= Math.Max(2 * listed, UsualMostSectors); count++)
        {
            // Empty sectors are believed only where the width is a round one.
            var sectors = new Sectors(count, centres[0]);
            if ((count == listed || HalfDegrees % count == 0) && Fits(centres, sectors))
                return sectors;
        }
        return null;
    }

    /// <summary>Whether rising centres are evenly spaced round the compass, with none left out.</summary>
    public static bool GoRound(double[] centres, double tolerance = ToleranceDegrees) =>
        centres
            .Index()
            .All(each => Math.Abs(each.Item - centres[0] - each.Index * 360.0 / centres.Length) <= tolerance);

    public static int IndexOf(double centre, Sectors sectors) =>
        (int)Math.Round(StepsTo(centre, sectors)) % sectors.Count;

    private static double StepsTo(double centre, Sectors sectors) => (centre - sectors.FirstCentre) / sectors.Width;

    private static bool Fits(double[] centres, Sectors sectors)
    {
        var tolerance = Math.Min(ToleranceSectors, ToleranceDegrees / sectors.Width);
        var steps = centres.Select(centre => StepsTo(centre, sectors));
        var areCentred = steps.All(step => Math.Abs(step - Math.Round(step)) <= tolerance);
        return areCentred && centres.DistinctBy(centre => IndexOf(centre, sectors)).Count() == centres.Length;
    }
}
