using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>
/// Resolves the study's <c>site</c>, <c>layout</c>, <c>noise</c> and <c>cables</c>, as far as they share one coordinate system.
/// </summary>
internal static class SiteReader
{
    /// <summary>In metres.</summary>
    private const double BeyondAnyWake = 60_000;

    public static SiteParts Read(YamlValue study, TypeRoster types, Reading reading)
    {
        var boundary = Layers("site.boundary", FeatureRole.Boundary);
        var layout = Layers(LayoutReader.Key, FeatureRole.Turbines);
        var neighbours = Layers("site.neighbours", FeatureRole.Turbines);
        var exclusions = Layers("site.exclusions", FeatureRole.Exclusions);
        var built = Layers("site.fixed", FeatureRole.Turbines);
        var receptors = Layers(NoiseReader.ReceptorsKey, FeatureRole.Receptors);
        var cables = new CableLayers(study, types, reading);
        var setback = CommonSetback(boundary, study);

        SiteLayer[] all = [.. boundary, .. layout, .. built, .. neighbours, .. exclusions, .. receptors, .. cables.All];
        var frame = new SiteFrame(
            all.Select(layer => layer.Collection),
            SystemAt(study, "site.crs"),
            SystemOfWind(study),
            reading
        );

        var spacing = SpacingReader.Read(study, types, reading);
        Shape[] parcels =
        [
            .. boundary.SelectMany(layer =>
                new BoundaryParcels(layer, reading).In(frame).Select(parcel => parcel with { Source = layer.Source })
            ),
        ];
        var grid = study.At("site.grid") is { } points ? ReadGrid(points) : null;
        var turbines = LayoutReader.Read(layout, frame, types, reading);
        var extent = parcels.Length > 0 ? parcels : StandInForBoundary(grid, turbines);
        var zones = new ExclusionZones(extent, isBounded: parcels.Length > 0, frame, types, reading);
        var site = new Site(
            Boundary: parcels,
            Setback: setback.Metres,
            Exclusions: [.. exclusions.SelectMany(zones.Of)],
            Spacing: spacing.Metres,
            Grid: grid,
            Neighbours: LayoutReader.Read(neighbours, frame, types, reading)?.Turbines ?? []
        )
        {
            SpacingDiameters = spacing.Diameters,
            SetbackDiameters = setback.Diameters,
            NeighbourSources = neighbours is []
                ? null
                : [.. neighbours.SelectMany(layer => layer.Collection.Features.Select(layer.SourceOf))],
        };
        WarnIfFar(site.Neighbours, extent, reading);
        FarLayers.CheckBuilt(built, frame, extent, reading);
        return new(
            site,
            frame.Frame,
            turbines,
            LayoutReader.Read(built, frame, types, reading),
            NoiseReader.Read(study[NoiseReader.Key], receptors, frame, reading),
            cables.Place(frame, extent)
        );

        SiteLayer[] Layers(string key, FeatureRole role) => SiteLayer.ReadAll(study, key, role, types, reading);
    }

    private static Distance CommonSetback(SiteLayer[] boundary, YamlValue study)
    {
        var setbacks = boundary.Select(layer => layer.Setback).Distinct().ToList();
        if (setbacks.Count > 1)
            throw study.At("site.boundary")!.Fault("its parts have different setbacks. Give each the same one.");
        return setbacks.SingleOrDefault();
    }

    private static CoordinateSystem? SystemAt(YamlValue study, string key) =>
        study.At(key) is { } crs ? CrsParser.Parse(crs.Text, crs.Fault) : null;

    private static CoordinateSystem? SystemOfWind(YamlValue study)
    {
        const string key = "wind.crs";
        var system = SystemAt(study, key);
        if (system is { Name: null })
            throw study.At(key)!.Fault("a resource grid needs a projected system. Give its code, such as EPSG:25832.");
        return system;
    }

    /// <summary>A circle round the grid's points and the layout; none where the study has neither.</summary>
    private static Shape[] StandInForBoundary(Grid? grid, NamedLayout? layout)
    {
        Point[] points = [.. grid?.Points() ?? [], .. layout?.Turbines.Positions ?? []];
        if (points.Length == 0)
            return [];
        var centre = Bounds.Around(points).Centre;
        return [Shape.Circle(centre, points.Max(centre.DistanceTo))];
    }

    private static void WarnIfFar(Layout neighbours, Shape[] extent, Reading reading)
    {
        if (neighbours.Count == 0 || extent.Length == 0)
            return;
        var metres = neighbours.Positions.Min(SiteGeometry.BoundsOf(extent).DistanceTo);
        if (metres > BeyondAnyWake)
            reading.Warn(
                "site.neighbours",
                $"the nearest is {metres / 1000:0} km from the site, beyond any wake. "
                    + "If they are in another coordinate system, name that with site.neighbours.crs."
            );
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
