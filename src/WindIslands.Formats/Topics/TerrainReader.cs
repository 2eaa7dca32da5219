using WindIslands.Farm.Flicker;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Surfaces;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

/// <summary>Resolves the study's <c>site.terrain</c> and <c>site.max_slope</c>, once it has its receptors.</summary>
internal static class TerrainReader
{
    private const string Key = "site.terrain";
    private const string LimitKey = "site.max_slope";

    public static Study AddTo(Study study, YamlValue keys, Reading reading)
    {
        var limit = keys.At(LimitKey);
        if (keys.At(Key) is not { } settings)
            return limit is null
                ? study
                : throw limit.Fault($"the study has no terrain. Add {Key}.").SettledBy(Key, "ground.tif");

        var source = Source.Of(Key, settings, reading);
        var data = Surface.Ground.Read(source);
        if (SiteBounds.WithTurbines(study) is not { } site)
            throw settings.Fault("the study has no boundary and no layout to place it by. Add one.");
        var region = Surface.Round(site, ShadowModel.LongestReach);
        var heights = HeightsIn(region, source);
        Point[] onSite = [.. OpenPlaces(study, site)];
        if (onSite is [_, ..] && onSite.All(place => double.IsNaN(heights.At(place))))
            throw Surface.Ground.Elsewhere(data, source);

        // What lies further off is read apart, so that it does not make the site's own grid coarser.
        var others = OthersOnGround(study);
        Point[] far = [.. others.Select(other => other.Place).Where(place => !region.Contains(place)).Distinct()];
        var wide = far is []
            ? heights
            : HeightsIn(Bounds.Around(far).Widened(1), source with { Reading = reading.Aside() });
        var spots = far.Select(place => new SpotHeight(place.X, place.Y, wide.At(place)));
        var terrain = new Terrain(heights, limit?.Number(), [.. spots.Where(spot => !double.IsNaN(spot.Metres))]);

        foreach (var (what, remedy) in Gaps(study, terrain, onSite, others))
            reading.Refuse(
                source.File.Fault($"it has no height {what}: it covers {data.Extent()}, and may have gaps. {remedy}.")
            );
        reading.Assume(
            Key,
            $"heights and slopes from a grid of {TerrainEntry.Of(terrain).Spacing()}; wakes ignore the ground"
        );
        if (limit is not null)
            NoteLimit(terrain, onSite, source);
        return study.With(terrain);

        SurfaceGrid HeightsIn(Bounds bounds, Source by)
        {
            var grid = SurfacePlacement.Place(data, study.Frame, bounds, by);
            var isUpwards = settings[Surface.PositiveKey] is { } stated ? stated.Text == "up" : data.IsUpwards ?? true;
            return isUpwards ? grid : Surface.Negated(grid);
        }
    }

    /// <summary>Samples of the site outside its exclusions, since a lake may well have no heights.</summary>
    private static IEnumerable<Point> OpenPlaces(Study study, Bounds site)
    {
        var distances = new SiteDistances(study.Site);
        return Surface
            .SamplesOf(study, site)
            .Where(place =>
                distances.OutsideBoundary(place) <= 0 && distances.InsideExclusions(place).All(each => each.Metres <= 0)
            );
    }

    /// <summary>The receptors, and the neighbours that are near enough to one for their ground to matter.</summary>
    private static (string Name, Point Place)[] OthersOnGround(Study study)
    {
        (string Name, Point Place)[] receptors =
        [
            .. study.Part<NoiseLimits>()?.Receptors.Select(one => (one.Name, one.Position)) ?? [],
            .. study.Part<FlickerLimits>()?.Receptors.Select(one => (one.Name, one.Position)) ?? [],
        ];
        var neighbours =
            from each in study.Site.Neighbours.Positions.Index()
            where receptors.Any(receptor => receptor.Place.DistanceTo(each.Item) < ShadowModel.LongestReach)
            select (
                $"the neighbour {study.Site.NeighbourSources?[each.Index].Feature ?? $"{each.Index + 1}"}",
                each.Item
            );
        return
        [
            .. receptors.Distinct().Select(one => ($"the receptor {MessageText.Shorten(one.Name)}", one.Place)),
            .. neighbours,
        ];
    }

    private static IEnumerable<(string What, string Remedy)> Gaps(
        Study study,
        Terrain terrain,
        Point[] onSite,
        (string Name, Point Place)[] others
    )
    {
        if (study.Site.Extent() is not null && PercentOf(onSite, IsUnknown) is > 0 and var percent)
            yield return (
                $"for about {percent}% of the site",
                "Use a larger grid, fill its gaps, or exclude that part"
            );

        var farm = study.Layout ?? study.Built;
        var turbines = farm?.Turbines.Positions.Select(
            (place, index) => (Name: $"the turbine {farm.NameOf(index)}", Place: place)
        );
        string[] missed =
        [
            .. (turbines ?? []).Concat(others).Where(one => IsUnknown(one.Place)).Select(one => one.Name),
        ];
        if (missed.Length > 0)
            yield return ($"at {Plural.FirstFew(missed)}", "Use a larger grid, or fill its gaps");

        bool IsUnknown(Point place) => double.IsNaN(terrain.HeightAt(place));
    }

    private static void NoteLimit(Terrain terrain, Point[] onSite, Source source)
    {
        var slopes = terrain.Slopes();
        var steep = PercentOf(onSite, place => slopes.At(place) > terrain.MaxSlope);
        source.Reading.Assume(LimitKey, $"{terrain.MaxSlope}°, which rules out about {steep}% of the site");
        var unknown = PercentOf(onSite, place =>
            double.IsNaN(slopes.At(place)) && !double.IsNaN(terrain.HeightAt(place))
        );
        if (unknown > 0)
            source.Warn(
                $"it has no slope for about {unknown}% of the site, and no turbine can stand there. "
                    + "A slope needs heights on all sides, so let the grid reach two cells further."
            );
    }

    private static double PercentOf(Point[] places, Func<Point, bool> holds) =>
        Math.Ceiling(100.0 * places.Count(holds) / Math.Max(1, places.Length));
}
