using WindIslands.Farm.Layouts;
using WindIslands.Farm.Wind;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Wind;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>Checks that a study's wind is known where, and at the heights at which, its turbines stand.</summary>
internal static class WindCoverage
{
    public static void Check(Study study, YamlValue wind, Reading reading)
    {
        if (study.Resource?.Map is { } map)
        {
            RefuseOtherSystem(study, map, wind);
            NoteGaps(study, map, reading);
        }
        else if (wind["crs"] is not null)
        {
            reading.Warn(
                "wind.crs",
                "the wind is no resource grid, so this only sets the site's system. Use site.crs."
            );
        }

        var otherHubs = study.Types().Where(type => !IsKnownAt(study, type.HubHeight)).ToArray();
        if (otherHubs.Length == 0)
            return;
        var hubs = string.Join(", ", otherHubs.Select(type => $"{type.HubHeight} m").Distinct());
        if (study.Shear is { } shear)
            reading.Assume("wind.shear", $"{shear}, to the hubs at {hubs}");
        else
            reading.Warn(
                "wind.shear",
                $"the wind of another height is used unchanged at the hubs at {hubs}. Set wind.shear to scale it."
            );
    }

    private static bool IsKnownAt(Study study, double hubHeight) =>
        study.Resource?.Map switch
        {
            null => IsLevel(study.Turbine.HubHeight, hubHeight),
            ResourcePoints points => Array.Exists(points.Heights, height => IsLevel(height, hubHeight)),
            { HeightRange: var (lowest, highest) } => IsLevel(Math.Clamp(hubHeight, lowest, highest), hubHeight),
        };

    private static bool IsLevel(double height, double other) =>
        Math.Abs(height - other) <= WindSettings.HeightTolerance;

    private static void RefuseOtherSystem(Study study, WindMap map, YamlValue wind)
    {
        if (study.Frame.Projection() is not null)
        {
            throw wind.Fault(
                "the resource and the site are in different coordinate systems: the site is in longitude and latitude, "
                    + $"and the resource covers {Describe(map.Extent)}. "
                    + "Name the resource's system with wind.crs, such as EPSG:25832, and the site is converted to it."
            );
        }

        if (SiteBounds.Of(study) is not { } site)
            return;
        var nearest = new Point(
            Math.Clamp(site.Centre.X, map.Extent.Min.X, map.Extent.Max.X),
            Math.Clamp(site.Centre.Y, map.Extent.Min.Y, map.Extent.Max.Y)
        );
        if (site.DistanceTo(nearest) > ResourcePoints.Reach)
        {
            throw wind.Fault(
                $"the resource covers {Describe(map.Extent)}, and the site lies at {Describe(site)}. "
                    + "Are they in different coordinate systems? Name the resource's with wind.crs, or export "
                    + "both in one."
            );
        }
    }

    private static void NoteGaps(Study study, WindMap map, Reading reading)
    {
        var exceedsGrid =
            map is ResourceGrid
            && study.Site.Boundary.Length > 0
            && SiteBounds.Of(study) is { } site
            && map.Extent.Union(site) != map.Extent;
        if (exceedsGrid)
            reading.Warn(
                "wind",
                $"the site reaches beyond the grid, which covers {Describe(map.Extent)}. No turbine can stand there."
            );

        var types = study.Types();
        var without = study.Site.Neighbours.Count(turbine =>
            !map.HasData(turbine.Position, types[turbine.Type].HubHeight)
        );
        if (without > 0)
            reading.Warn(
                "site.neighbours",
                $"the wind resource has no data at {without} of them, so their wakes are cast in its mean wind."
            );
    }

    private static string Describe(Bounds bounds) =>
        $"x {bounds.Min.X:0.##} to {bounds.Max.X:0.##} and y {bounds.Min.Y:0.##} to {bounds.Max.Y:0.##}";
}
