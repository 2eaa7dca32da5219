using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>Resolves the study's <c>site</c> and <c>layout</c> keys, which share one coordinate system.</summary>
internal static class SiteReader
{
    private const double DefaultSpacingInDiameters = 2;

    /// <summary>A spacing below this many metres may have been meant as rotor diameters.</summary>
    private const double DoubtfulSpacing = 20;

    public static (Site Site, NamedLayout? Layout, CoordinateFrame Frame) Read(
        YamlValue study,
        TypeRoster types,
        Reading reading
    )
    {
        var boundary = Layers("site.boundary", FeatureRole.Boundary);
        var layout = Layers(LayoutReader.Key, FeatureRole.Turbines);
        var neighbours = Layers("site.neighbours", FeatureRole.Turbines);
        var exclusions = Layers("site.exclusions", FeatureRole.Exclusions);
        var setback = CommonSetback(boundary, study);

        var stated = study.At("site.crs") is { } crs ? CrsParser.Parse(crs.Text, crs.Fault) : null;
        SiteLayer[] all = [.. boundary, .. layout, .. neighbours, .. exclusions];
        var frame = SiteFrame.Of(all.Select(layer => layer.Collection), stated, reading);

        var spacing = ReadSpacing(study.At("site.spacing"), types, reading);
        var site = new Site(
            Boundary: [.. boundary.SelectMany(layer => Shapes(layer, frame, margin: default))],
            Setback: setback.Metres,
            Exclusions: [.. exclusions.SelectMany(layer => Shapes(layer, frame, margin: layer.Setback))],
            Spacing: spacing.Metres,
            Grid: study.At("site.grid") is { } grid ? ReadGrid(grid) : null,
            Neighbours: LayoutReader.Read(neighbours, frame, types)?.Turbines ?? []
        )
        {
            SpacingDiameters = spacing.Diameters,
            SetbackDiameters = setback.Diameters,
        };
        return (site, LayoutReader.Read(layout, frame, types), frame.Frame);

        SiteLayer[] Layers(string key, FeatureRole role) => SiteLayer.ReadAll(study, key, role, types, reading);
    }

    private static Distance CommonSetback(SiteLayer[] boundary, YamlValue study)
    {
        var setbacks = boundary.Select(layer => layer.Setback).Distinct().ToList();
        if (setbacks.Count > 1)
            throw study.At("site.boundary")!.Fault("its parts have different setbacks. Give each the same one.");
        return setbacks.SingleOrDefault();
    }

    private static IEnumerable<Shape> Shapes(SiteLayer layer, SiteFrame frame, Distance margin) =>
        layer
            .InMetres(frame)
            .Select(feature => new Shape(feature.Kind, feature.Parts, feature.Radius + margin.Metres)
            {
                MarginDiameters = margin.Diameters,
                MarginBesideDiameters = margin.Diameters is null ? 0 : feature.Radius,
            });

    private static Distance ReadSpacing(YamlValue? given, TypeRoster types, Reading reading)
    {
        const string key = "site.spacing";
        var spacing = given is null
            ? Distance.OfDiameters(DefaultSpacingInDiameters, types)
            : Distance.Read(given, types);
        var (metres, diameter) = (spacing.Metres, types.Default.Diameter);
        var words = spacing.Diameters is { } diameters
            ? $"{diameters:0.###}D of the larger rotor of a pair"
            : $"{metres:0.###} m ({metres / diameter:0.##}D)";
        reading.Assume(key, given is null ? $"{words}, the default" : words);
        if (metres is > 0 and < DoubtfulSpacing && metres < diameter)
            reading.Warn(key, $"{metres} m is less than a rotor. For rotor diameters, write {metres}D.");
        return spacing;
    }

    private static Grid ReadGrid(YamlValue settings)
    {
        var grid = new Grid(Number("x0"), Number("y0"), Number("dx"), Number("dy"), Count("nx"), Count("ny"));
        if ((long)grid.Nx * grid.Ny > Limits.GridPoints)
            throw settings.Fault($"{Limits.Passed("points", Limits.GridPoints)}. Use a coarser one.");
        return grid;

        double Number(string key) => settings.Need(key).Number();

        int Count(string key) => (int)Number(key);
    }
}
