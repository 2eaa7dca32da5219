using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using Nts = NetTopologySuite.Geometries;

namespace WindIslands.Formats.Sites;

/// <summary>Makes the parcels of a site from one layer of its boundary.</summary>
internal sealed class BoundaryParcels(SiteLayer layer, Reading reading)
{
    /// <summary>Features further apart than this many metres may be separate leases in a register.</summary>
    private const double SeparateLeases = 3000;

    /// <summary>A hole that takes more than this share of its parcel may be a second outline of the site.</summary>
    private const double DoubtfulHole = 0.5;

    public Shape[] In(SiteFrame frame)
    {
        var placed = frame.Place(layer.Collection);
        var features = placed.Features.SelectMany(Mended).Select(feature => placed.InMetres(feature)).ToList();
        if (features.Count > 1)
        {
            features = WithHoles(features);
            reading.Assume(layer.Key, $"{Plural.Of(features.Count, "parcel")} from {layer.FileName}");
            CheckForRegister(features);
        }
        return [.. features.Select(feature => new Shape(feature.Kind, feature.Parts, feature.Radius))];
    }

    private static Nts.Geometry FigureOf(Feature feature) =>
        SiteGeometry.Figure(new(feature.Kind, feature.Parts, Margin: 0));

    private Feature[] Mended(Feature feature)
    {
        var parts = GeometryCheck.Mend(feature, out var flaw);
        return flaw is null ? parts : throw layer.Fault(flaw);
    }

    /// <summary>A bare ring within a parcel is a hole in it, and one within a hole is a parcel again.</summary>
    private List<Feature> WithHoles(List<Feature> features)
    {
        var figures = features.ConvertAll(FigureOf);
        var parents = ParentsOf(figures);
        var holes = Enumerable.Range(0, features.Count).Where(IsHole).ToLookup(index => parents[index]!.Value);

        // A GIS layer may hold a site's constraints too, while windIO's polygons and the study's own are all the site.
        if (features.Zip(parents).Any(each => each is ({ IsBareRing: false, Attributes: not [] }, not null)))
            RefuseUnlessSettled(
                "it has a polygon inside another. If that is a hole, give it under site.exclusions too; if it is the "
                    + $"site, choose it with {layer.Key}.where. With {layer.Key}.shape, all are the site."
            );

        List<Feature> parcels = [];
        foreach (var (index, feature) in features.Index().Where(each => !IsHole(each.Index)))
        {
            if (!holes[index].Any())
            {
                parcels.Add(feature);
                continue;
            }

            var rest = OverlayNGRobust.Overlay(
                figures[index],
                OverlayNGRobust.Union(holes[index].Select(hole => figures[hole])),
                SpatialFunction.Difference
            );
            reading.Assume(layer.Key, "a ring that lies inside another is a hole");
            if (rest.Area < DoubtfulHole * figures[index].Area)
                RefuseUnlessSettled(
                    "it has a ring that fills most of another, and may be a second outline of the site. "
                        + $"Choose one with {layer.Key}.where. With {layer.Key}.shape, it is a hole."
                );
            parcels.AddRange(
                NtsFeatures.Of(rest).Select(part => GeometryCheck.Tidy(feature with { Parts = part.Parts }))
            );
        }
        return parcels;

        bool IsHole(int index)
        {
            var isHole = false;
            for (var ring = index; features[ring].IsBareRing && parents[ring] is { } parent; ring = parent)
                isHole = !isHole;
            return isHole;
        }
    }

    /// <summary>For each polygon, the smallest that has it inside, if any.</summary>
    private static int?[] ParentsOf(List<Nts.Geometry> figures)
    {
        var areas = figures.ConvertAll(figure => figure.Area);
        var prepared = figures.ConvertAll(PreparedGeometryFactory.Prepare);
        var index = new STRtree<int>();
        foreach (var (number, figure) in figures.Index())
            index.Insert(figure.EnvelopeInternal, number);
        return [.. figures.Select(ParentOf)];

        int? ParentOf(Nts.Geometry figure, int own) =>
            index
                .Query(figure.EnvelopeInternal)
                .Where(other => areas[other] > areas[own] && areas[own] > 0)
                .OrderBy(other => areas[other])
                .Cast<int?>()
                .FirstOrDefault(other => prepared[other!.Value].ContainsProperly(figure));
    }

    /// <summary>Authorities publish all their leases in one file, each with its own attributes.</summary>
    private void CheckForRegister(List<Feature> parcels)
    {
        var labelled = parcels
            .Where(parcel => parcel.Attributes.Length > 0 && parcel.Label is not null)
            .GroupBy(parcel => parcel.Label!)
            .ToList();
        if (layer.Settings["where"] is not null || labelled.Count < 2)
            return;

        var reaches = labelled
            .Select(lease => (Nts.Geometry)new Nts.GeometryCollection([.. lease.Select(FigureOf)]))
            .Select(figure => figure.Envelope.Buffer(SeparateLeases / 2));
        if (OverlayNGRobust.Union(reaches).NumGeometries > 1)
        {
            var names = MessageText.Quoted(labelled.Select(lease => lease.Key));
            reading.LeaveUnread(layer.Key);
            reading.Refuse(
                layer.Fault(
                    $"it has {labelled.Count} areas, some of them kilometres apart ({names}), as a register of leases has. "
                        + $"List those that are the site with {layer.Key}.where.",
                    "where",
                    ChoiceOf(labelled[0].First())
                )
            );
        }
    }

    private static string ChoiceOf(Feature parcel)
    {
        var (title, value) = Array.Find(parcel.Attributes, attribute => attribute.Value == parcel.Label);
        return $"{{{Header.InYaml(title ?? "name")}: [{Header.InYaml(value ?? parcel.Label!)}]}}";
    }

    private void RefuseUnlessSettled(string cause)
    {
        if ((layer.Settings["where"] ?? layer.Settings["shape"]) is null)
            reading.Refuse(layer.Fault(cause, "shape", "polygon"));
    }
}
