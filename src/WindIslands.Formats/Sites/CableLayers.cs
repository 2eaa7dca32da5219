using System.Globalization;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>What a study's <c>cables</c> key places on the ground, in the study's metres.</summary>
/// <param name="Substations">Empty where the study gives a count.</param>
/// <param name="Area">Null for the site's boundary, and empty for anywhere.</param>
internal sealed record CableGround(Substation[] Substations, Shape[] Obstacles, Shape[]? Area);

/// <summary>The files of a study's substations, obstacles and cable area, in their own coordinates.</summary>
internal sealed class CableLayers(YamlValue study, StudyTypes types, Reading reading)
{
    public const string SubstationsKey = "cables.substations";
    public const string AreaKey = "cables.area";
    private const string ObstaclesKey = "cables.obstacles";

    /// <summary>In metres. Array cables seldom run farther from a site.</summary>
    private const double BeyondAnyFeeder = 20_000;

    private readonly SiteLayer[] _substations = CountIn(study) is null
        ? SiteLayer.ReadAll(study, SubstationsKey, FeatureRole.Substations, types, reading)
        : [];

    private readonly SiteLayer[]? _obstacles = Stated(study, ObstaclesKey, FeatureRole.Exclusions, types, reading);
    private readonly SiteLayer[]? _area = Stated(study, AreaKey, FeatureRole.Boundary, types, reading);

    public IEnumerable<SiteLayer> All => [.. _substations, .. _obstacles ?? [], .. _area ?? []];

    /// <summary>The number of substations to be placed, where that stands in place of a file's name.</summary>
    public static int? CountIn(YamlValue study)
    {
        if (study.At($"{SubstationsKey}.file") is not { } given)
            return null;
        if (!double.TryParse(given.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var count))
            return null;
        return count is >= 1 and <= Limits.Substations && double.IsInteger(count)
            ? (int)count
            : throw given.Fault($"give a file of points, or a whole number from 1 to {Limits.Substations}.");
    }

    /// <summary>The site's exclusions are the obstacles, where the study names none.</summary>
    public CableGround Place(SiteGround ground, NamedLayout? built, Setting? setting)
    {
        var (frame, site, exclusions) = ground;
        var substations = Substations(frame, site);
        Shape[]? area = _area is null
            ? null
            : [.. _area.SelectMany(layer => new BoundaryParcels(layer, reading).In(frame))];

        Shape[] reach = [.. site, .. area ?? [], .. substations.Select(one => Shape.Circle(one.Position, radius: 0))];
        if (_obstacles is not null)
            return new(substations, ShapesOf(_obstacles, isWidest: true, reading), area);

        // No turbine stands in the narrowest setback, and a cable must reach whatever does stand in an exclusion.
        var layers = exclusions.Select(layer => AsObstacles(layer, isAtSea: setting == Setting.Sea));
        Point[] ends = [.. substations.Select(one => one.Position), .. built?.Turbines.Positions ?? []];
        var obstacles = ShapesOf(layers, isWidest: false, reading.Aside());
        obstacles = Array.FindAll(obstacles, shape => !Holds(shape, ends));
        if (exclusions.Length > 0)
            reading.Assume(
                ObstaclesKey,
                setting == Setting.Sea
                    ? $"{obstacles.Length} of the exclusions: areas and points, with their setbacks"
                    : $"{obstacles.Length} of the exclusions: areas, without their setbacks"
            );
        return new(substations, obstacles, area);

        Shape[] ShapesOf(IEnumerable<SiteLayer> layers, bool isWidest, Reading by)
        {
            var zones = new ExclusionZones(reach, isBounded: site.Length > 0, frame, types, by);
            return
            [
                .. layers
                    .SelectMany(zones.Of)
                    .Select(shape =>
                        types.Types.Select(shape.For).MaxBy(each => isWidest ? each.Margin : -each.Margin)!
                    ),
            ];
        }
    }

    /// <summary>
    /// A line, such as a road or a pipeline, can be crossed. On land a setback keeps turbines away, and not a trench; at
    /// sea it keeps all work from a wreck or a reef.
    /// </summary>
    private static SiteLayer AsObstacles(SiteLayer exclusions, bool isAtSea)
    {
        var all = exclusions.Collection;
        return exclusions with
        {
            Collection = all with
            {
                Features = Kept(all.Features),
                InDegrees = all.InDegrees is { } degrees ? Kept(degrees) : null,
            },
            Setback = isAtSea ? exclusions.Setback : default,
        };

        Feature[] Kept(Feature[] features) =>
            isAtSea
                ? Array.FindAll(features, feature => feature.Kind != ShapeKind.Line)
                : [.. features.Where(feature => feature.IsArea).Select(area => area with { Setback = null })];
    }

    /// <summary>Null where the study lacks the key.</summary>
    private static SiteLayer[]? Stated(
        YamlValue study,
        string key,
        FeatureRole role,
        StudyTypes types,
        Reading reading
    ) =>
        study.At(key) is null ? null
        : study.At($"{key}.file")?.Text == "none" ? []
        : SiteLayer.ReadAll(study, key, role, types, reading);

    private static bool Holds(Shape shape, Point[] points) =>
        points
            .Where(SiteGeometry.BoundsOf(shape).Contains)
            .Any(point =>
                SiteGeometry.Figure(shape).IsWithinDistance(SiteGeometry.Figure(Shape.Circle(point, 0)), shape.Margin)
            );

    /// <summary>A bare number would be taken for a turbine's row in a network's table.</summary>
    private static string NameOf(Feature substation, int index) =>
        substation.Name?.Trim() switch
        {
            null or "" => Substation.DefaultName(index),
            var number when number.All(char.IsAsciiDigit) => $"S{number}",
            var name => name,
        };

    private Substation[] Substations(SiteFrame frame, Shape[] site)
    {
        foreach (var layer in _substations)
            FarLayers.Check(layer, frame, site, BeyondAnyFeeder, reading, isOfEach: true);

        Feature[] points =
        [
            .. _substations
                .Select(layer => frame.Place(layer.Collection))
                .SelectMany(placed => placed.Features, (placed, point) => placed.InMetres(point)),
        ];
        if (points.Length > Limits.Substations)
            throw _substations[0]
                .Fault($"{Limits.Passed("substations", Limits.Substations)}. Choose them with {SubstationsKey}.where.");
        if (points.DistinctBy(point => point.Position).Count() < points.Length)
            throw _substations[0].Fault("two substations stand in one place. Keep one.");

        string[] names = [.. points.Select(NameOf)];
        var areDistinct = names.Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Length;
        if (!areDistinct)
            reading.Assume(SubstationsKey, "their names repeat, so they are called S1, S2 and so on");
        return
        [
            .. points.Select(
                (point, i) => new Substation(areDistinct ? names[i] : Substation.DefaultName(i), point.Position)
            ),
        ];
    }
}
