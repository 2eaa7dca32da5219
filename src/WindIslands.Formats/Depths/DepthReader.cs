using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Depths;

/// <summary>Resolves the study's <c>site.depth</c> and <c>site.max_depth</c>.</summary>
internal static class DepthReader
{
    private const string Key = "site.depth";
    private const string PositiveKey = "positive";
    private const string LimitKey = "site.max_depth";

    /// <summary>
    /// Depths are kept this share of the site's size beyond it, for its map and for a sweep's larger scales.
    /// </summary>
    private const double Surroundings = 0.6;

    private const double LeastSurroundingMetres = 1000;
    private const int SamplesPerSide = 60;

    private static readonly FormatRegistry<IDepthFormat> Formats = new(
        new GeoTiffDepths(),
        new EsriAsciiGrid(),
        new DepthVariables(),
        new TabularDepths()
    );

    /// <param name="site">The rectangle round the site and the layout; null where the study has neither.</param>
    public static Study AddTo(Study study, Bounds? site, YamlValue keys, Reading reading)
    {
        var limit = keys.At(LimitKey);
        if (keys.At(Key) is not { } settings)
            return limit is null ? study : throw limit.Fault($"the study has no depths. Add {Key}.");

        var source = Source.Of(Key, settings, reading);
        var data = Formats.Choose(source).Read(source);
        if (site is not { } bounds)
            throw settings.Fault("the study has no boundary and no layout to place it by. Add one.");
        var region = bounds.Widened(
            Math.Max(LeastSurroundingMetres, Surroundings * Math.Max(bounds.Size.X, bounds.Size.Y))
        );
        var grid = DepthPlacement.Place(data, study.Frame, region, source);

        double[] onSite = [.. SamplesOf(study, bounds).Select(grid.At)];
        CheckCoverage(
            onSite,
            data,
            isLimited: limit is not null || study.Foundation?.VariesWithDepth() == true,
            source
        );
        if (IsElevation(data, onSite, source))
            grid = grid with { Metres = Array.ConvertAll(grid.Metres, metres => -metres) };
        if (limit is not null)
            reading.Assume(LimitKey, $"{limit.Number()} m");
        return study with { Site = study.Site with { Depth = grid, MaxDepth = limit?.Number() } };
    }

    /// <summary>Those at which the depths are checked.</summary>
    public static IEnumerable<Point> PlacesOnSite(Study study) =>
        SiteBounds.WithTurbines(study) is { } bounds ? SamplesOf(study, bounds) : [];

    /// <summary>Points all over the site, and the layout's own.</summary>
    private static IEnumerable<Point> SamplesOf(Study study, Bounds bounds)
    {
        var own = study.Layout?.Turbines.Positions ?? [];
        if (study.Site.Boundary.Length == 0)
            return own.Concat(study.Site.Grid?.Points() ?? []);
        var distances = new SiteDistances(study.Site with { Exclusions = [] });
        double[] shares = [.. Enumerable.Range(0, SamplesPerSide).Select(step => (step + 0.5) / SamplesPerSide)];
        var even = shares.SelectMany(
            _ => shares,
            (east, north) => bounds.Min + new Point(east * bounds.Size.X, north * bounds.Size.Y)
        );
        return own.Concat(even.Where(point => distances.OutsideBoundary(point) <= 0))
            .DefaultIfEmpty(study.Site.Boundary[0].Parts[0][0]);
    }

    private static void CheckCoverage(double[] onSite, DepthData data, bool isLimited, Source source)
    {
        var (least, most) = data.Grid.Extent;
        var extent = $"x {least.X:0.###} to {most.X:0.###} and y {least.Y:0.###} to {most.Y:0.###}";
        var unknown = onSite.Count(double.IsNaN);
        if (unknown == onSite.Length)
            throw source
                .File.Fault(
                    $"it has no depth anywhere on the site: it covers {extent}. "
                        + $"If it is in another coordinate system, name that with {Key}.crs."
                )
                .SettledBy($"{Key}.crs", "EPSG:25832");
        if (unknown > 0)
            source.Warn(
                $"it has no depth for about {Math.Ceiling(100.0 * unknown / onSite.Length)}% of the "
                    + $"site{(isLimited ? ", and no turbine can stand there" : "")}. "
                    + $"It covers {extent}, and may have gaps."
            );
    }

    /// <summary>
    /// By the study, else by the file; and where neither says, so that most of the site is under water.
    /// </summary>
    private static bool IsElevation(DepthData data, double[] onSite, Source source)
    {
        if (source.Settings[PositiveKey] is { } stated)
            return stated.Text == "up";
        var (negatives, positives) = (onSite.Count(metres => metres < 0), onSite.Count(metres => metres > 0));
        var isUpwards = data.IsUpwards ?? negatives > positives;
        if ((isUpwards ? negatives : positives) == 0 && negatives + positives > 0)
            source.Refuse(
                $"it says that its values are {(isUpwards ? "elevations" : "depths")}, which leaves "
                    + "no water on the site. "
                    + $"If they are {(isUpwards ? "depths" : "elevations")}, say so; if the site is "
                    + $"on land, remove {Key}.",
                PositiveKey,
                isUpwards ? "down" : "up"
            );
        if (isUpwards)
            source.Assume("sign", "its values are elevations, so their signs were changed");
        return isUpwards;
    }
}
