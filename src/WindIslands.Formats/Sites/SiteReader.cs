using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>Resolves the study's <c>site</c> and <c>layout</c>, in the one coordinate system of all its files.</summary>
internal static class SiteReader
{
    private const string BoundaryKey = "site.boundary";
    private const string ExclusionsKey = "site.exclusions";

    /// <summary>In metres.</summary>
    private const double BeyondAnyWake = 60_000;

    /// <param name="others">The study's other files that place something on the ground.</param>
    public static SiteParts Read(
        YamlValue study,
        TurbineLayers turbines,
        IEnumerable<SiteLayer> others,
        StudyTypes types,
        Setting? setting,
        Reading reading
    )
    {
        var boundary = SiteLayer.ReadAll(study, BoundaryKey, FeatureRole.Boundary, types, reading);
        var exclusions = SiteLayer.ReadAll(study, ExclusionsKey, FeatureRole.Exclusions, types, reading);
        var ofBoundary = new BoundarySetback(boundary, types, reading);
        var setback = reading.Part(BoundaryKey, ofBoundary.Read);
        var spacing = reading.Part("site.spacing", () => new SpacingReader(types, reading).Read(study));
        var grid = reading.Part("site.grid", () => ReadGrid(study.At("site.grid")));

        SiteLayer[] all =
        [
            .. boundary,
            .. turbines.Layout,
            .. turbines.Built,
            .. turbines.Neighbours,
            .. exclusions,
            .. others,
        ];

        // Without the file that leads, the others could be taken for another system than they are in.
        string[] leading = boundary.Length > 0 ? [BoundaryKey] : [BoundaryKey, LayoutReader.Key];
        var collections = all.Select(layer => layer.Collection);
        if (reading.Part("site", leading, () => SiteFrame.Of(collections, study, reading)) is not { } frame)
            return SiteParts.StandIn;

        var drawn = boundary.SelectMany(layer =>
            new BoundaryParcels(layer, reading).In(frame).Select(parcel => parcel with { Source = layer.Source })
        );
        var parcels = reading.Part(BoundaryKey, () => ParcelGaps.Closed([.. drawn], BoundaryKey, reading)) ?? [];

        // A refused register of a country's leases has no middle by which to judge the other files.
        if (!reading.Has(BoundaryKey) && frame.SpansCountry())
        {
            reading.LeaveUnread("site");
            return SiteParts.StandIn;
        }
        if (parcels.Length > 0)
            setback = ofBoundary.Widened(setback, frame);
        var layout = Turbines(turbines.Layout);
        var built = Turbines(turbines.Built);
        var extent = parcels.Length > 0 ? parcels : StandInForBoundary(grid, layout);
        var zones = new ExclusionZones(extent, isBounded: parcels.Length > 0, frame, types, reading);
        var site = new Site(
            Boundary: parcels,
            Setback: setback.Metres,
            Exclusions: [.. exclusions.SelectMany(layer => reading.Part(layer.Key, () => zones.Of(layer)) ?? [])],
            Spacing: spacing.Metres,
            Grid: grid,
            Neighbours: Turbines(turbines.Neighbours)?.Turbines ?? []
        )
        {
            SpacingDiameters = spacing.Diameters,
            SetbackDiameters = setback.Diameters,
            SetbackTipHeights = setback.TipHeights,
            Setting = setting,
            NeighbourSources = turbines.Neighbours is []
                ? null
                : [.. turbines.Neighbours.SelectMany(layer => layer.Features.Select(layer.SourceOf))],
        };
        foreach (var layer in turbines.Neighbours.Concat(turbines.Built).Where(layer => reading.Has(layer.Key)))
            FarLayers.Check(layer, frame, extent, BeyondAnyWake, reading);
        return new(site, layout, built, new(frame, extent, reading.Has(ExclusionsKey) ? exclusions : []));

        NamedLayout? Turbines(SiteLayer[] layers) =>
            layers is [var first, ..]
                ? reading.Part(first.Key, () => LayoutReader.Read(layers, frame, types, reading))
                : null;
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

    private static Grid? ReadGrid(YamlValue? settings)
    {
        if (settings is null)
            return null;
        var grid = new Grid(Number("x0"), Number("y0"), Number("dx"), Number("dy"), Count("nx"), Count("ny"));
        if ((long)grid.Nx * grid.Ny > Limits.GridPoints)
            throw settings.Fault($"{Limits.Passed("points", Limits.GridPoints)}. Use a coarser one.");
        return grid;

        double Number(string key) => settings.Need(key).Number();

        int Count(string key) => (int)Number(key);
    }
}
