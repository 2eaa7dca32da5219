using System.Globalization;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Sites;

/// <summary>What a study's <c>cables</c> key places on the ground, in the study's metres.</summary>
/// <param name="Substations">Empty where the study gives a count.</param>
/// <param name="Area">Null for the site's boundary, and empty for anywhere.</param>
internal sealed record CableGround(Substation[] Substations, Shape[] Obstacles, Shape[]? Area);

/// <summary>The files of a study's substations, obstacles and cable area, in their own coordinates.</summary>
internal sealed class CableLayers
{
    public const string SubstationsKey = "cables.substations";
    public const string AreaKey = "cables.area";
    private const string ObstaclesKey = "cables.obstacles";

    /// <summary>In metres. Array cables seldom run farther from a site.</summary>
    private const double BeyondAnyFeeder = 20_000;

    private readonly TypeRoster _types;
    private readonly Reading _reading;
    private readonly SiteLayer[] _substations;
    private readonly SiteLayer[] _obstacles;

    /// <summary>Null where the study names no area.</summary>
    private readonly SiteLayer[]? _area;

    public CableLayers(YamlValue study, TypeRoster types, Reading reading)
    {
        _types = types;
        _reading = reading;
        _substations = CountIn(study) is null ? Layers(SubstationsKey, FeatureRole.Substations) : [];
        _obstacles = Layers(ObstaclesKey, FeatureRole.Exclusions);
        if (study.At(AreaKey) is not null)
            _area = study.At($"{AreaKey}.file")?.Text == "none" ? [] : Layers(AreaKey, FeatureRole.Boundary);

        SiteLayer[] Layers(string key, FeatureRole role) => SiteLayer.ReadAll(study, key, role, types, reading);
    }

    public IEnumerable<SiteLayer> All => [.. _substations, .. _obstacles, .. _area ?? []];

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

    /// <param name="site">The boundary, or what stands in for it. Empty where nothing does.</param>
    public CableGround Place(SiteFrame frame, Shape[] site)
    {
        var substations = Substations(frame);
        WarnIfFar(substations, site);
        Shape[]? area = _area is null
            ? null
            : [.. _area.SelectMany(layer => new BoundaryParcels(layer, _reading).In(frame))];

        Shape[] reach = [.. site, .. area ?? [], .. substations.Select(one => Shape.Circle(one.Position, radius: 0))];
        var zones = new ExclusionZones(reach, isBounded: site.Length > 0, frame, _types, _reading);
        var largest = _types.Types.MaxBy(type => type.Diameter)!;
        return new(substations, [.. _obstacles.SelectMany(zones.Of).Select(shape => shape.For(largest))], area);
    }

    /// <summary>A bare number would be taken for a turbine's row in a network's table.</summary>
    private static string NameOf(Feature substation, int index) =>
        substation.Name?.Trim() switch
        {
            null or "" => Substation.DefaultName(index),
            var number when number.All(char.IsAsciiDigit) => $"S{number}",
            var name => name,
        };

    private Substation[] Substations(SiteFrame frame)
    {
        Feature[] points =
        [
            .. _substations
                .Select(layer => frame.Place(layer.Collection))
                .SelectMany(placed => placed.Features, (placed, point) => placed.InMetres(point)),
        ];
        if (points.Length > Limits.Substations)
            throw _substations[0]
                .Collection.Fault(
                    $"{Limits.Passed("substations", Limits.Substations)}. Choose them with {SubstationsKey}.where."
                );
        if (points.DistinctBy(point => point.Position).Count() < points.Length)
            throw _substations[0].Collection.Fault("two substations stand in one place. Keep one.");

        string[] names = [.. points.Select(NameOf)];
        var areDistinct = names.Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Length;
        if (!areDistinct)
            _reading.Assume(SubstationsKey, "their names repeat, so they are called S1, S2 and so on");
        return
        [
            .. points.Select(
                (point, i) => new Substation(areDistinct ? names[i] : Substation.DefaultName(i), point.Position)
            ),
        ];
    }

    private void WarnIfFar(Substation[] substations, Shape[] site)
    {
        if (site.Length == 0)
            return;
        var bounds = SiteGeometry.BoundsOf(site);
        if (Array.Find(substations, one => bounds.DistanceTo(one.Position) > BeyondAnyFeeder) is { } far)
            _reading.Warn(
                SubstationsKey,
                $"{MessageText.Shorten(far.Name)} is {bounds.DistanceTo(far.Position) / 1000:0} km from the site. "
                    + $"If it is in another coordinate system, name that with {SubstationsKey}.crs."
            );
    }
}
