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
internal sealed class ExclusionZones(Shape[] site, bool isBounded, SiteFrame frame, StudyTypes types, Reading reading)
{
    public const string UnitKey = "setback_unit";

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
        if (layer.Features.Length == 0)
            return [];

        var placed = frame.Place(layer.Collection);
        List<Shape> shapes = [];
        List<Feature> near = [];
        var flawed = 0;
        foreach (var feature in placed.Features)
        {
            var setbacks = SetbacksOf(feature, layer);
            var widest = setbacks.Max(setback => types.Types.Max(setback.For));
            var distance = placed.Centre.MetresTo(feature);
            var isNear = distance <= _siteRadius + Math.Max(Surroundings, SetbacksKept * widest);
            if (isNear)
                near.Add(feature);
            if (isBounded ? !isNear : distance > SiteCentre.Near + widest)
                continue;

            var parts = GeometryCheck.Mend(feature, out var flaw);
            if (flaw is not null && isNear && CanTouchSite(placed.InMetres(feature, LongestRun), widest))
                reading.Refuse(layer.Fault(flaw));
            flawed += flaw is null ? 0 : 1;
            foreach (var setback in setbacks)
                shapes.AddRange(parts.Select(part => ShapeOf(part, setback, layer, placed)));
        }
        if (placed.Accuracy > 0)
            reading.Assume(
                $"{layer.Key}.setback",
                $"{placed.Accuracy} m more for {layer.FileName}, whose datum was shifted"
            );
        if (near.Count == 0)
            FarLayers.RefuseUnlessNamed(
                layer,
                placed,
                $"nothing in it comes within {Surroundings / 1000} km of the site",
                reading
            );
        RefuseRings(layer, near);
        RefuseDoubtfulSetbacks(layer);
        Account(layer, near.Count, flawed);
        return shapes;
    }

    private static Shape ShapeOf(Feature feature, Distance setback, SiteLayer layer, PlacedFeatures placed) =>
        new(feature.Kind, placed.InMetres(feature, LongestRun).Parts, feature.Radius + placed.Accuracy + setback.Metres)
        {
            MarginDiameters = setback.Diameters,
            MarginTipHeights = setback.TipHeights,
            MarginBesideDiameters = (setback.Diameters ?? setback.TipHeights) is null
                ? 0
                : feature.Radius + placed.Accuracy,
            Source = layer.SourceOf(feature),
        };

    /// <summary>The larger of its own and the study's; both, where that depends on the type.</summary>
    private Distance[] SetbacksOf(Feature feature, SiteLayer layer)
    {
        if (feature.Setback is null)
            return [layer.Setback];
        var unit = char.IsLetter(feature.Setback.LastOrDefault()) ? null : layer.Settings[UnitKey]?.Text;
        var own = Distance.Parse(feature.Setback + unit, types, cause => layer.Fault($"the setback {cause}"));
        var excesses = types.Types.Select(type => own.For(type) - layer.Setback.For(type)).ToList();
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

    /// <summary>A closed line that is left is one with a setback: an area's outline, or a ring road.</summary>
    private void RefuseRings(SiteLayer layer, List<Feature> near)
    {
        var ring = near.Find(feature => feature.Kind == ShapeKind.Line && Feature.IsClosed(feature.Parts[0]));
        if (ring is null || layer.Settings["shape"] is not null)
            return;
        var which = ring.Label is { } label ? $"'{MessageText.Shorten(label)}' is" : "it has";
        reading.Refuse(
            layer.Fault(
                $"{which} a closed line with a setback. Set shape to polygon if its inside is excluded too, "
                    + "and to line if it is a ring, such as a road.",
                "shape",
                "polygon"
            )
        );
    }

    /// <summary>Far ones too, since a setback that is meant to be larger would reach further.</summary>
    private void RefuseDoubtfulSetbacks(SiteLayer layer)
    {
        var own = layer.Features.Select(feature => feature.Setback).OfType<string>();
        if (layer.Settings[UnitKey] is not null || own.FirstOrDefault(Distance.IsDoubtfulSetback) is not { } doubtful)
            return;
        reading.Refuse(
            layer.Fault(
                $"it has a setback of only {doubtful}. If that means thousands or kilometres, write it out in "
                    + $"metres. Else set {UnitKey} to m, to D for rotor diameters, or to H for tip heights.",
                UnitKey,
                "m"
            )
        );
    }

    private void Account(SiteLayer layer, int near, int flawed)
    {
        var count = layer.Features.Length;
        if (near < count && (isBounded || near == 0))
        {
            reading.Assume(
                layer.Key,
                $"{count - near} of the {count} features of {layer.FileName} are too far off to matter"
            );
        }
        if (flawed > 0)
            reading.Assume(
                layer.Key,
                $"left out, as not valid and clear of the site: {Plural.Of(flawed, "polygon")} of {layer.FileName}"
            );

        if (layer.Features.Any(feature => feature.Setback is not null))
            reading.Assume($"{layer.Key}.setback", "each feature's own, where that is the larger");
    }
}
