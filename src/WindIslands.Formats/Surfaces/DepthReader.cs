using WindIslands.Farm.Layouts;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Surfaces;

/// <summary>Resolves the study's <c>site.depth</c> and <c>site.max_depth</c>.</summary>
internal static class DepthReader
{
    private const string Key = "site.depth";
    private const string LimitKey = "site.max_depth";

    private const double LeastSurroundingMetres = 1000;

    /// <param name="site">The rectangle round the site and the layout; null where the study has neither.</param>
    public static Study AddTo(Study study, Bounds? site, YamlValue keys, Reading reading)
    {
        var limit = keys.At(LimitKey);
        if (keys.At(Key) is not { } settings)
            return limit is null ? study : throw limit.Fault($"the study has no depths. Add {Key}.");

        var source = Source.Of(Key, settings, reading);
        var data = Surface.SeaBed.Read(source);
        if (site is not { } bounds)
            throw settings.Fault("the study has no boundary and no layout to place it by. Add one.");
        var region = Surface.Round(bounds, LeastSurroundingMetres);
        var grid = SurfacePlacement.Place(data, study.Frame, region, source);

        double[] onSite = [.. Surface.SamplesOf(study, bounds).Select(grid.At)];
        var isLimited =
            limit is not null
            || study.FarmTypes().Any(type => study.FoundationOf(study.Types()[type])?.VariesWithDepth() == true);
        CheckCoverage(onSite, data, isLimited, source);
        if (IsElevation(data, onSite, source))
            grid = Surface.Negated(grid);
        if (limit is not null)
            reading.Assume(LimitKey, $"{limit.Number()} m");
        return study with { Site = study.Site with { Depth = grid, MaxDepth = limit?.Number() } };
    }

    /// <summary>Those at which the depths are checked.</summary>
    public static IEnumerable<Point> PlacesOnSite(Study study) =>
        SiteBounds.WithTurbines(study) is { } bounds ? Surface.SamplesOf(study, bounds) : [];

    private static void CheckCoverage(double[] onSite, SurfaceData data, bool isLimited, Source source)
    {
        var unknown = onSite.Count(double.IsNaN);
        if (unknown == onSite.Length)
            throw Surface.SeaBed.Elsewhere(data, source);
        if (unknown > 0)
            source.Warn(
                $"it has no depth for about {Math.Ceiling(100.0 * unknown / onSite.Length)}% of the "
                    + $"site{(isLimited ? ", and no turbine can stand there" : "")}. "
                    + $"It covers {data.Extent()}, and may have gaps."
            );
    }

    /// <summary>
    /// By the study, else by the file; and where neither says, so that most of the site is under water.
    /// </summary>
    private static bool IsElevation(SurfaceData data, double[] onSite, Source source)
    {
        if (source.Settings[Surface.PositiveKey] is { } stated)
            return stated.Text == "up";
        var (negatives, positives) = (onSite.Count(metres => metres < 0), onSite.Count(metres => metres > 0));
        var isUpwards = data.IsUpwards ?? negatives > positives;
        if ((isUpwards ? negatives : positives) == 0 && negatives + positives > 0)
            source.Refuse(
                $"it says that its values are {(isUpwards ? "elevations" : "depths")}, which leaves "
                    + "no water on the site. "
                    + $"If they are {(isUpwards ? "depths" : "elevations")}, say so; if the site is "
                    + $"on land, remove {Key}.",
                Surface.PositiveKey,
                isUpwards ? "down" : "up"
            );
        if (isUpwards)
            source.Assume("sign", "its values are elevations, so their signs were changed");
        return isUpwards;
    }
}
