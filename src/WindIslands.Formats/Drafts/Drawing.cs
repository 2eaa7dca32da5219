using System.Text.RegularExpressions;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Drafts;

/// <summary>A file of points, lines or areas, read in each way that it allows.</summary>
internal sealed partial class Drawing
{
    private const int SampleSize = 100;

    /// <summary>A layer with more vertices is a map of a region, and is not tried as a site.</summary>
    private const int MostVerticesOfSite = 50_000;

    private readonly FeatureCollection _all;

    private Drawing(FolderFile file, FeatureCollection? areas, FeatureCollection? points)
    {
        (File, _all) = (file, areas ?? points!);
        Points = [.. points?.Features.Where(IsPoint) ?? []];
        IsTable = points is not null && areas?.Features.All(feature => feature.IsBareRing) != false;
        Outline = areas is null || areas.Vertices.Count() > MostVerticesOfSite ? null : SiteOutline.Of(file, areas);
        Sample = SampleOf(IsTable ? points! : _all, _ => true);
        PointSample = SampleOf(points ?? _all, IsPoint);
        var isRing = _all.Features.Length > 1 || Feature.IsClosed(_all.Features[0].Parts[0]);
        HasShapes = IsTable ? Outline is not null && isRing : !_all.Features.All(IsPoint);
    }

    public FolderFile File { get; }

    /// <summary>Whether it is bare rows, which may be points, or the vertices of a line or an area.</summary>
    public bool IsTable { get; }

    /// <summary>Whether it surely has lines or areas.</summary>
    public bool HasShapes { get; }

    public bool HasLines => !IsTable && _all.Features.Any(feature => feature.Kind == ShapeKind.Line);

    public bool HasAreas => !IsTable && _all.Features.Any(feature => feature.IsArea);

    /// <summary>Null where it could not be a boundary.</summary>
    public SiteOutline? Outline { get; }

    /// <summary>Read as turbines.</summary>
    public Feature[] Points { get; }

    /// <summary>Some of its vertices, by which it is placed.</summary>
    public FeatureCollection Sample { get; }

    public FeatureCollection PointSample { get; }

    /// <summary>Whether its rows are nameless, or named as corners are.</summary>
    public bool MayBeCorners =>
        IsTable && Outline is not null && Points.All(point => CornerPattern().IsMatch(point.Name ?? ""));

    /// <summary>The role that its own columns or names give it, if any.</summary>
    public Role? Stated { get; private init; }

    public static Probe<FeatureCollection> Read(FolderFile file, FeatureRole role) =>
        Probe.Of(file, "site", source => FeatureReader.Read(source.Key, source.Settings, role, source.Reading));

    /// <returns>Null for a file of another kind.</returns>
    /// <exception cref="InputException">It is of this kind, and cannot be read.</exception>
    public static Drawing? Of(FolderFile file, Probe<FeatureCollection> asAreas)
    {
        var areas = Filled(asAreas.Value);
        var hasPoints = areas?.Features.Any(feature => feature.IsBareRing || IsPoint(feature)) != false;
        var points = hasPoints ? Filled(Read(file, FeatureRole.Turbines).Value) : null;
        if ((areas ?? points) is not { } all)
            return asAreas is { IsOwn: true, Faults: [var fault, ..] } ? throw fault : null;
        if (file.Keys.All(entry => entry.Key != "crs") && LooksLikeDegrees(all))
        {
            var inDegrees = file.With("crs", "degrees");
            return Of(inDegrees, Read(inDegrees, FeatureRole.Boundary));
        }
        return new(file, areas, points)
        {
            Stated = all.Features.Length > Limits.Turbines ? null : StatedRole(file, points),
        };
    }

    private static bool IsPoint(Feature feature) => feature is { Kind: ShapeKind.Point, IsArea: false };

    private static FeatureCollection? Filled(FeatureCollection? all) =>
        all?.Features.Where(feature => feature.Parts is [{ Length: > 0 }, ..]).ToArray() is [_, ..] filled
            ? all with
            {
                Features = filled,
            }
            : null;

    private static bool LooksLikeDegrees(FeatureCollection all)
    {
        var reading = new Reading(_ => { });
        reading.Attempt(() => SiteFrame.Of([all], YamlValue.Map(Probe.Nowhere), reading));
        return reading.Faults is [{ Answers: [(_, "degrees")] }];
    }

    private static Role? StatedRole(FolderFile file, FeatureCollection? asTurbines)
    {
        if (
            Read(file, FeatureRole.Receptors).Value?.Features.Any(one => (one.Limit ?? one.NightLimit) is not null)
            == true
        )
            return Role.Receptors;
        if (asTurbines?.Features is not { } points)
            return null;
        if (points.All(TurbineRows.IsSubstation))
            return Role.Substations;
        if (
            points.Any(point =>
                IsPoint(point)
                && (
                    (point.HubHeight ?? point.Diameter) is not null
                    || TurbinePattern().IsMatch($"{point.Type} {point.Name}")
                )
            )
        )
            return Role.Layout;
        var asExclusions = Read(file.With("shape", "points"), FeatureRole.Exclusions).Value;
        return asExclusions?.Features.Any(point => point.Setback is not null) == true ? Role.Exclusions : null;
    }

    private static FeatureCollection SampleOf(FeatureCollection all, Func<Feature, bool> counts)
    {
        return all with
        {
            Features = Thinned(all.Features),
            InDegrees = all.InDegrees is null ? null : Thinned(all.InDegrees),
        };

        Feature[] Thinned(Feature[] features)
        {
            Point[] vertices = [.. features.Where(counts).SelectMany(feature => feature.Vertices)];
            var step = vertices.Length / SampleSize + 1;
            return [.. vertices.Where((_, index) => index % step == 0).Select(vertex => Feature.At(vertex))];
        }
    }

    [GeneratedRegex(@"^((p|pt|v|c|point|vertex|corner)?[\W_]*[0-9]*|[a-z]|[ns][ew])$", RegexOptions.IgnoreCase)]
    private static partial Regex CornerPattern();

    [GeneratedRegex(@"(?<![a-z])(turbine|wtg|wea|wec|(w?t)(?=[ _-]?[0-9]))(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex TurbinePattern();
}
