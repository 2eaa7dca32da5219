using WindIslands.Farm.Layouts;
using WindIslands.Farm.Wind;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Wind;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>Checks that a study's wind is known where, and at the heights at which, its turbines stand.</summary>
internal sealed class WindCoverage(WindData data, YamlValue wind, Reading reading)
{
    /// <summary>
    /// A reanalysis has a point within 40 km of any site, and at sea a mast may serve for some way beyond.
    /// </summary>
    private const double UsualReachKm = 100;

    private const double EarthRadiusKm = 6371;

    public Study Checked(Study study)
    {
        if (data.Location is { } origin)
            CheckDistance(study, origin);
        if (study.Resource?.Map is { } map)
        {
            reading.Attempt(() =>
            {
                RefuseOtherSystem(study, map);
                NoteGaps(study, map);
            });
        }
        else if (wind["crs"] is not null)
        {
            reading.Warn(
                "wind.crs",
                "the wind is no resource grid, so this only sets the site's system. Use site.crs."
            );
        }

        study = data is { Resource: null, Height: null } ? study : WithoutIdleTypesOutOfReach(study);
        CheckHubs(study);
        return study;
    }

    /// <summary>A type that no turbine has needs no shear. It is dropped, lest a later layout use it without one.</summary>
    private static Study WithoutIdleTypesOutOfReach(Study study)
    {
        if (study.Shear is not null || study.OtherTypes is not { } others)
            return study;
        Turbine[] turbines = [.. study.Layout?.Turbines ?? [], .. study.Standing()];
        var lastUsed = turbines
            .Select(turbine => turbine.Type)
            .Concat(study.PlacedMix().Types)
            .Append(study.UntypedIndex)
            .Max();
        return study with
        {
            OtherTypes = [.. others[..lastUsed], .. others[lastUsed..].Where(type => IsKnownAt(study, type.HubHeight))],
        };
    }

    private void CheckHubs(Study study)
    {
        var otherHubs = study.Types().Where(type => !IsKnownAt(study, type.HubHeight)).ToArray();
        if (otherHubs.Length == 0)
            return;
        var hubs = string.Join(", ", otherHubs.Select(type => $"{type.HubHeight} m").Distinct());
        if (study.Shear is { } shear)
        {
            reading.Assume("wind.shear", $"{shear}, to the hubs at {hubs}");
            return;
        }
        var fault = wind.Fault(
                $"the wind is not given at the hubs at {hubs}, and the shear is not known. "
                    + "Set wind.shear: about 0.1 at sea, 0.14 on open land and 0.3 over forest, or 0 for none."
            )
            .SettledBy("wind.shear", WindSettings.UsualShear);
        var needsHeight = data is { Resource: null, Height: null };
        reading.Refuse(needsHeight ? fault.SettledBy("wind.height", $"{study.Turbine.HubHeight}") : fault);
    }

    private void CheckDistance(Study study, Point origin)
    {
        if (PlaceOnEarth(study) is not { } site)
            return;
        var km = Math.Ceiling(KilometresBetween(origin, site));
        var place = $"latitude {origin.Y:0.###}, longitude {origin.X:0.###}, which is {km} km from the site";
        reading.Assume("wind.location", place);
        if (km > (wind[WindKeys.MaxDistance]?.Number() ?? UsualReachKm))
            reading.Refuse(
                wind.Fault(
                        $"its file is for {place}. Wind from so far away is seldom the site's: check the file and the "
                            + "site's coordinate system, or allow that distance."
                    )
                    .SettledBy($"wind.{WindKeys.MaxDistance}", $"{km}")
            );
    }

    private static Point? PlaceOnEarth(Study study)
    {
        if (SiteBounds.Of(study)?.Centre is not { } centre)
            return null;
        if (study.Frame.Projection() is { } projection)
            return projection.ToDegrees(centre);
        return CrsParser.Of(study.Frame) is { IsConvertible: true } system ? system.ToDegrees()(centre) : null;
    }

    /// <summary>Along a great circle, by the haversine formula.</summary>
    private static double KilometresBetween(Point one, Point other)
    {
        var (across, along) = (double.SinPi((one.X - other.X) / 360), double.SinPi((one.Y - other.Y) / 360));
        var haversine = along * along + double.CosPi(one.Y / 180) * double.CosPi(other.Y / 180) * across * across;
        return 2 * EarthRadiusKm * Math.Asin(Math.Sqrt(Math.Min(1, haversine)));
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

    private void RefuseOtherSystem(Study study, WindMap map)
    {
        if (study.Frame.Projection() is not null)
        {
            throw wind.Fault(
                    "the resource and the site are in different coordinate systems: the site is in "
                        + $"longitude and latitude, and the resource covers {Describe(map.Extent)}. "
                        + "Name the resource's system with wind.crs, and the site is converted to it."
                )
                .SettledBy("wind.crs", "EPSG:25832");
        }

        if (SiteBounds.Of(study) is not { } site)
            return;
        if (site.DistanceTo(map.Extent.Nearest(site.Centre)) > ResourcePoints.Reach)
        {
            throw wind.Fault(
                $"the resource covers {Describe(map.Extent)}, and the site lies at {Describe(site)}. "
                    + "Are they in different coordinate systems? Name the resource's with wind.crs, or export "
                    + "both in one."
            );
        }
    }

    private void NoteGaps(Study study, WindMap map)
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
            reading.Assume(
                "site.neighbours",
                $"the wind resource has no data at {without} of them, so their wakes are cast in its mean wind"
            );
    }

    private static string Describe(Bounds bounds) =>
        $"x {bounds.Min.X:0.##} to {bounds.Max.X:0.##} and y {bounds.Min.Y:0.##} to {bounds.Max.Y:0.##}";
}
