using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Operation.Distance;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;

namespace WindIslands.Formats.Sites;

/// <summary>Makes shapes of those exclusions that concern the site. A layer may well cover a country.</summary>
/// <param name="site">The boundary, or what stands in for it. Empty where nothing does.</param>
/// <param name="isBounded">Whether no turbine can stand outside that, so that what lies far off can be dropped.</param>
internal sealed class ExclusionZones(Shape[] site, bool isBounded, SiteFrame frame, TypeRoster types, Reading reading)
{
    /// <summary>Exclusions are kept to this many metres beyond the site, to be shown on its map.</summary>
    private const double Surroundings = 5000;

    /// <summary>
    /// And to this many setbacks, since a sweep draws them in with the site and keeps their setbacks.
    /// </summary>
    private const double SetbacksKept = 5;

    /// <summary>An exclusion that comes near the site, such as a pipeline, may run on for this many metres.</summary>
    private const double LongestRun = 10 * SiteCentre.Near;

    private readonly double _siteRadius =
        site.Length == 0
            ? double.PositiveInfinity
            : site.Max(shape => shape.Parts[0].Max(frame.Centre.DistanceTo) + shape.Margin);

    public List<Shape> Of(SiteLayer layer)
    {
        if (layer.Collection.Features.Length == 0)
            return [];

        var placed = frame.Place(layer.Collection);
        List<Shape> shapes = [];
        var (near, flawed) = (0, 0);
        foreach (var feature in placed.Features)
        {
            var setbacks = SetbacksOf(feature, layer);
            var widest = setbacks.Max(setback => types.Types.Max(type => setback.For(type.Diameter)));
            var distance = placed.Centre.MetresTo(feature);
            var isNear = distance <= _siteRadius + Math.Max(Surroundings, SetbacksKept * widest);
            near += isNear ? 1 : 0;
            if (isBounded ? !isNear : distance > SiteCentre.Near + widest)
                continue;

            var parts = GeometryCheck.Mend(feature, out var flaw);
            if (flaw is not null && isNear && CanTouchSite(placed.InMetres(feature, LongestRun), widest))
                throw layer.Collection.Fault(flaw);
            flawed += flaw is null ? 0 : 1;
            foreach (var setback in setbacks)
                shapes.AddRange(
                    parts.Select(part => ShapeOf(placed.InMetres(part, LongestRun), setback, placed.Accuracy))
                );
        }
        if (placed.Accuracy > 0)
            reading.Assume(
                $"{layer.Key}.setback",
                $"{placed.Accuracy} m more for {Path.GetFileName(layer.Collection.Origin)}, whose datum was shifted"
            );
        Account(layer, near, flawed);
        return shapes;
    }

    private static Shape ShapeOf(Feature feature, Distance setback, double accuracy) =>
        new(feature.Kind, feature.Parts, feature.Radius + accuracy + setback.Metres)
        {
            MarginDiameters = setback.Diameters,
            MarginBesideDiameters = setback.Diameters is null ? 0 : feature.Radius + accuracy,
        };

    /// <summary>The larger of its own and the study's; both, where that depends on the rotor.</summary>
    private Distance[] SetbacksOf(Feature feature, SiteLayer layer)
    {
        if (feature.Setback is null)
            return [layer.Setback];
        var own = Distance.Parse(feature.Setback, types, cause => layer.Collection.Fault($"the setback {cause}"));
        var excesses = types.Types.Select(type => own.For(type.Diameter) - layer.Setback.For(type.Diameter)).ToList();
        if (excesses.Max() <= 0)
            return [layer.Setback];
        return excesses.Min() >= 0 ? [own] : [own, layer.Setback];
    }

    /// <summary>For a polygon that is not valid: by its outer ring, or by its vertices where it has too few.</summary>
    private bool CanTouchSite(Feature polygon, double setback)
    {
        var ring = polygon.Parts[0];
        var figure = SiteGeometry.Figure(
            ring.Length < 3 ? Shape.Line([ring[0], ring[^1]], setback: 0) : Shape.Polygon(ring)
        );
        var area = PreparedGeometryFactory.Prepare(figure);
        var edges = new IndexedFacetDistance(figure);
        return site.Length == 0
            || site.Any(shape =>
            {
                var parcel = SiteGeometry.Figure(shape);
                return area.Intersects(parcel) || edges.Distance(parcel) <= setback + shape.Margin;
            });
    }

    private void Account(SiteLayer layer, int near, int flawed)
    {
        var (origin, count) = (layer.Collection.Origin, layer.Collection.Features.Length);
        if (near == 0)
        {
            reading.Warn(
                layer.Key,
                $"nothing in {origin} comes within {Surroundings / 1000} km of the site, so it excludes nothing. "
                    + $"If it is in another coordinate system, name that with {layer.Key}.crs."
            );
        }
        else if (near < count && isBounded)
        {
            reading.Assume(
                layer.Key,
                $"{count - near} of the {count} features of {Path.GetFileName(origin)} are too far off to matter"
            );
        }
        if (flawed > 0)
            reading.Assume(
                layer.Key,
                "left out, as not valid and clear of the site: "
                    + $"{Plural.Of(flawed, "polygon")} of {Path.GetFileName(origin)}"
            );

        var own = layer.Collection.Features.Select(feature => feature.Setback).OfType<string>().Distinct().ToList();
        if (own.Count > 0)
            reading.Assume($"{layer.Key}.setback", "each feature's own, where that is the larger");
        if (layer.Setback.Metres == 0 && own.Find(Distance.IsDoubtfulSetback) is { } doubtful)
            reading.Warn(
                layer.Key,
                $"{origin} has a setback of only {doubtful} m. Check its unit and its decimal mark."
            );
    }
}
