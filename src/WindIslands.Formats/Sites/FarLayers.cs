using WindIslands.Farm.Sites;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Sites;

/// <summary>A file that names no system and lies far from the site is most likely in another, such as the next UTM zone.</summary>
internal static class FarLayers
{
    /// <summary>In metres.</summary>
    private const double BeyondAnyFarm = 60_000;

    /// <param name="howFar">The fault, such as "the nearest is 80 km from the site".</param>
    public static void RefuseUnlessNamed(SiteLayer layer, PlacedFeatures placed, string howFar, Reading reading)
    {
        var (own, taken) = (layer.Collection, placed.Collection.System!);
        var namesSystem = own.InDegrees is not null || taken.IsDegrees || own.System is { Name: not null };
        if (namesSystem || layer.Settings["crs"] is not null)
            return;
        reading.Refuse(
            own.Fault(
                    $"it names no coordinate system, and in {taken} {howFar}. State the one that it is in, which may be another."
                )
                .SettledBy($"{layer.Key}.crs", taken.HasCode ? taken.Name! : "metres")
        );
    }

    /// <param name="site">The boundary, or what stands in for it. Empty where nothing does.</param>
    public static void CheckBuilt(SiteLayer[] built, SiteFrame frame, Shape[] site, Reading reading)
    {
        if (site.Length == 0)
            return;
        var bounds = SiteGeometry.BoundsOf(site);
        foreach (var layer in built)
        {
            var placed = frame.Place(layer.Collection);
            var metres = placed.Features.Min(turbine => bounds.DistanceTo(placed.InMetres(turbine).Position));
            if (metres > BeyondAnyFarm)
                RefuseUnlessNamed(layer, placed, $"its nearest turbine is {metres / 1000:0} km from the site", reading);
        }
    }
}
