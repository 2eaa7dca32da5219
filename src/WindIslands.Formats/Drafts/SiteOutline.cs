using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Drafts;

/// <summary>A file's areas as the boundary that they would be, against which the other files are placed.</summary>
internal sealed class SiteOutline(SiteFrame frame, Site site)
{
    private readonly SiteDistances _distances = new(site);

    public SiteFrame Frame => frame;

    public Bounds Bounds { get; } = SiteGeometry.BoundsOf(site.Boundary);

    public double SquareMetres { get; } = site.SquareMetres();

    /// <returns>Null where they could be no boundary.</returns>
    public static SiteOutline? Of(FolderFile file, FeatureCollection areas) =>
        Probe
            .Of(file, Role.Boundary.Key, source =>
            {
                var (key, settings, reading) = (source.Key, source.Settings, source.Reading);
                var selection = new FeatureSelection(areas, key, settings, hasSetback: false, reading);
                var layer = new SiteLayer(key, settings, selection.For(FeatureRole.Boundary), Setback: default);
                var frame = SiteFrame.Of([layer.Collection], YamlValue.Map(Probe.Nowhere), reading);
                var parcels = new BoundaryParcels(layer, reading).In(frame);
                return parcels is []
                    ? null
                    : new SiteOutline(
                        frame,
                        new(parcels, Setback: 0, Exclusions: [], Spacing: 0, Grid: null, Neighbours: [])
                    );
            })
            .Value;

    /// <summary>Whether most of some points lie inside, or within so many metres.</summary>
    /// <returns>Null where they cannot be placed, as in an unknown system.</returns>
    public bool? Holds(FeatureCollection points, double metres = 0) =>
        new Reading(_ => { }).Attempt<bool?>(() =>
        {
            var placed = frame.Place(points);
            var near = placed.Features.Where(point => placed.Centre.MetresTo(point) <= SiteCentre.Near);
            var inside = near.Count(point => _distances.OutsideBoundary(placed.InMetres(point).Position) <= metres);
            return 2 * inside > points.Features.Length;
        });
}
