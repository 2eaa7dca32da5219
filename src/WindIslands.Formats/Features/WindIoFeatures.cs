using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Features;

/// <summary>windIO's boundaries, exclusions and layouts. A study file writes them in the same forms.</summary>
internal sealed class WindIoFeatures : IFeatureFormat
{
    public string Name => WindIoFile.FormatName;

    public bool Recognises(InputFile file) => WindIoFile.Recognises(file);

    public FeatureCollection Read(Source source, FeatureRole role)
    {
        var collection = role switch
        {
            FeatureRole.Boundary => ReadSiteAreas(source, "boundaries"),
            FeatureRole.Exclusions => ReadSiteAreas(source, "exclusions"),
            FeatureRole.Substations => ReadSubstations(source),
            _ => ReadLayout(source),
        };
        var where = source.Settings["where"];
        if (role.IsOfPoints())
            where = where?.With(WindIoChoice.FarmKey, null).With(WindIoChoice.LayoutKey, null);
        if (where is not { Entries.Count: > 0 } && source.Settings["columns"] is null)
            return collection;
        var features = collection.Features.Select(
            (feature, index) =>
                feature with
                {
                    Attributes =
                    [
                        new("number", $"{index + 1}"),
                        new("name", feature.Name ?? ""),
                        new("type", feature.Type ?? ""),
                    ],
                }
        );
        return collection with
        {
            Features = FeatureAttributes.Apply(
                source with
                {
                    Settings = source.Settings.With("where", where),
                },
                role,
                features
            ),
        };
    }

    public static FeatureCollection ReadAreas(YamlValue areas)
    {
        var polygons = areas["polygons"]?.Items ?? [];
        List<Feature> features = [.. polygons.Select(polygon => Feature.Polygon([ReadPoints(polygon)]))];
        if (areas["circle"] is { } circle)
            features.Add(ReadCircle(circle));
        if (features.Count == 0)
            throw areas.Fault("give a file, a circle or polygons.");

        YamlValue?[] coordinates = [.. polygons, areas.At("circle.center")];
        var systems = coordinates.Select(SystemOf).OfType<CoordinateSystem>().Distinct().ToList();
        if (systems.Count > 1)
            throw areas.Fault("its parts name different coordinate systems. Give them in one.");
        return new([.. features], systems.SingleOrDefault(), areas.Location.ToString());
    }

    public static FeatureCollection ReadPositions(YamlValue coordinates, YamlValue? names)
    {
        var points = ReadPoints(coordinates);
        if (names is not null && names.Items.Count != points.Length)
            throw names.Fault($"there are {names.Items.Count} names for {points.Length} points. Give one each.");
        Feature[] turbines = [.. points.Select((point, index) => Feature.At(point, names?.Items[index].Text))];
        return new(turbines, SystemOf(coordinates), coordinates.Location.ToString());
    }

    public static FeatureCollection WithTypes(FeatureCollection turbines, string[]? types)
    {
        if (types is null)
            return turbines;
        if (types.Length != turbines.Features.Length)
            throw turbines.Fault(
                $"there are {types.Length} types for {turbines.Features.Length} turbines. Give one each."
            );
        return turbines with
        {
            Features = [.. turbines.Features.Zip(types, (turbine, type) => turbine with { Type = type })],
        };
    }

    private static FeatureCollection ReadSiteAreas(Source source, string key)
    {
        var site = WindIoFile.Descend(source, "site");
        var isWholeSite = site["boundaries"] is not null || site["exclusions"] is not null;
        return ReadAreas(isWholeSite ? site.Need(key) : site);
    }

    private static FeatureCollection ReadLayout(Source source)
    {
        return Joined([.. WindIoChoice.Farms(source).Select(TurbinesOf)], source.File.Fault);

        FeatureCollection TurbinesOf(YamlValue farm)
        {
            var layout = WindIoChoice.Layout(source, farm);
            var turbines = ReadPositions(layout.Need("coordinates"), layout["turbine_identifiers"]);
            return WithTypes(
                turbines,
                WindIoFleet.NamesOf(WindIoFile.Farms(source), farm, layout, turbines.Features.Length)
            );
        }
    }

    /// <summary>A list with an entry for each in windIO 2, and one map of coordinates before.</summary>
    private static FeatureCollection ReadSubstations(Source source)
    {
        var parts = WindIoChoice
            .Farms(source)
            .SelectMany(farm => farm.Need(WindIoFile.SubstationsKey).OneOrMany())
            .Select(entry => ReadPositions((entry["electrical_substation"] ?? entry).Need("coordinates"), names: null));
        return Joined([.. parts], source.File.Fault);
    }

    private static FeatureCollection Joined(FeatureCollection[] parts, FaultFactory fault)
    {
        if (parts is [])
            throw fault($"its {WindIoFile.SubstationsKey} are empty. Add one.");
        if (parts.DistinctBy(part => part.System).Count() > 1)
            throw fault("its parts name different coordinate systems. Give them in one.");
        return parts[0] with { Features = [.. parts.SelectMany(part => part.Features)] };
    }

    private static Feature ReadCircle(YamlValue circle)
    {
        var centre = ReadPoints(circle.Need("center"));
        return new(ShapeKind.Point, [centre], Radius: circle.Need("radius").Number(ValidRanges.Radius));
    }

    private static CoordinateSystem? SystemOf(YamlValue? coordinates) =>
        coordinates?["crs"] is { } crs ? CrsParser.Parse(crs.Text, crs.Fault) : null;

    private static Point[] ReadPoints(YamlValue coordinates)
    {
        var x = coordinates.Need("x").Tensor().Values;
        var y = coordinates.Need("y").Tensor().Values;
        if (x.Length != y.Length || x.Length == 0)
            throw coordinates.Fault($"x has {x.Length} values and y has {y.Length}. Give both for each point.");
        return [.. x.Zip(y, (east, north) => new Point(east, north))];
    }
}
