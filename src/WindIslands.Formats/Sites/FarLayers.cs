using WindIslands.Farm.Sites;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Sites;

/// <summary>A file that names no system and lies far from the site is most likely in another, such as the next UTM zone.</summary>
internal static class FarLayers
{
    /// <param name="howFar">The fault, such as "the nearest is 80 km from the site".</param>
    /// <returns>Whether it was refused.</returns>
    public static bool RefuseUnlessNamed(SiteLayer layer, PlacedFeatures placed, string howFar, Reading reading)
    {
        var (own, taken) = (layer.Collection, placed.Collection.System!);
        var namesSystem = own.InDegrees is not null || taken.IsDegrees || own.System is { Name: not null };
        if (namesSystem || layer.Settings["crs"] is not null)
            return false;
        reading.Refuse(
            layer.Fault(
                $"it names no coordinate system, and in {taken} {howFar}. State the one that it is in, which may be another.",
                "crs",
                taken.HasCode ? taken.Name! : "metres"
            )
        );
        return true;
    }

    /// <param name="site">The boundary, or what stands in for it. Empty where nothing does.</param>
    /// <param name="mostMetres">The farthest from it at which such points are usual.</param>
    /// <param name="isOfEach">Whether that holds for each of them, and not only for the nearest.</param>
    public static void Check(
        SiteLayer layer,
        SiteFrame frame,
        Shape[] site,
        double mostMetres,
        Reading reading,
        bool isOfEach = false
    )
    {
        if (site.Length == 0)
            return;
        var placed = frame.Place(layer.Collection);
        var distances = placed.Positions.Select(SiteGeometry.BoundsOf(site).DistanceTo);
        var metres = isOfEach ? distances.Max() : distances.Min();
        var howFar = $"{(isOfEach ? "one of its points" : "its nearest point")} is {metres / 1000:0} km from the site";
        if (metres > mostMetres && !RefuseUnlessNamed(layer, placed, howFar, reading) && layer.Settings["crs"] is null)
            reading.Warn(layer.Key, $"{layer.FileName}: {howFar}. Check that it is the right file.");
    }
}
