using WindIslands.Farm.Layouts;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Sites;

/// <summary>
/// Checks that a projected system's metres are true at the site, since wakes and spacing are measured in them.
/// </summary>
internal static class ScaleCheck
{
    /// <summary>Within this many metres of the equator, Mercator's scale is true to 0.01%.</summary>
    private const double MercatorTrueBelt = 90_000;

    // The shares by which distances may be wrong. A continent's map, such as EPSG:3034, stays below the second.
    private const double NotableStretch = 0.01;
    private const double MostStretch = 0.1;

    private const string Remedy = "Export it in the site's UTM zone, or in longitude and latitude.";

    /// <param name="first">The features that give the centre.</param>
    public static void Of(CoordinateSystem system, Point centre, FeatureCollection first, Reading reading)
    {
        if (system.Projection is not { } projection)
            return;
        if (projection.IsTrueOnlyAtEquator && Math.Abs(projection.Centred(centre).Y) > MercatorTrueBelt)
            throw first.Fault($"it is in {system}, a Mercator map on which distances are too long. {Remedy}");
        if (Distortion.At(centre, projection) is not { Stretch: > NotableStretch and var stretch })
            return;

        var flaw = $"{system} stretches or shrinks distances at the site by {100 * stretch:0.#}%. {Remedy}";
        if (stretch > MostStretch)
            throw first.Fault(flaw);
        reading.Warn("site.crs", flaw);
    }
}
