using System.Globalization;
using System.Net;
using System.Xml;
using System.Xml.Linq;
using NetTopologySuite.Geometries.Utilities;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Topics;
using WindIslands.Search.Assessments;
using Nts = NetTopologySuite.Geometries;

namespace WindIslands.Formats.Results;

/// <summary>The turbines, substations, cables and boundary as KML 2.2, each in a folder of its own.</summary>
internal sealed class LayoutKml(Assessment layout, Func<Point, Point> toDegrees)
{
    private static readonly XNamespace Kml = "http://www.opengis.net/kml/2.2";

    /// <returns>Null where the site's place on Earth is not known.</returns>
    public static string? Text(Assessment layout, TurbineEntry[] turbines)
    {
        if (Geolocation.Of(layout.Study) is not { } toDegrees)
            return null;
        var document = new LayoutKml(layout, toDegrees).Document(turbines);
        return $"""<?xml version="1.0" encoding="UTF-8"?>{'\n'}{Tag("kml", document).ToString().ReplaceLineEndings("\n")}{'\n'}""";
    }

    private static XElement Tag(string name, params object?[] content) => new(Kml + name, content);

    /// <summary>XML cannot hold most control characters.</summary>
    private static string Plain(object? value) =>
        string.Concat(
            Convert
                .ToString(value, CultureInfo.InvariantCulture)!
                .EnumerateRunes()
                .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : " ")
        );

    /// <summary>Its balloon shows the description alone, since viewers take a name for HTML there.</summary>
    /// <param name="colour">Opacity, blue, green and red.</param>
    private static XElement Style(string id, string colour) =>
        Tag(
            "Style",
            new XAttribute("id", id),
            Tag("IconStyle", Tag("color", colour)),
            Tag("LineStyle", Tag("color", colour), Tag("width", 2)),
            Tag("PolyStyle", Tag("fill", 0)),
            Tag("BalloonStyle", Tag("text", "$[description]"))
        );

    private static XElement? Folder(string name, XElement[] placemarks) =>
        placemarks is [] ? null : Tag("Folder", Tag("name", name), placemarks);

    private static XElement Placemark(
        string style,
        string name,
        XElement geometry,
        params (string Key, object? Value)[] data
    )
    {
        var lines = data.Select(each => FormattableString.Invariant($"{each.Key}: {each.Value:G9}"))
            .Prepend(name)
            .Select(Plain);
        var fields = data.Select(each =>
            Tag("Data", new XAttribute("name", each.Key), Tag("value", Plain(each.Value)))
        );
        return Tag(
            "Placemark",
            Tag("name", Plain(name)),
            Tag("Snippet"),
            Tag("description", string.Join("<br>", lines.Select(WebUtility.HtmlEncode))),
            Tag("styleUrl", $"#{style}"),
            Tag("ExtendedData", fields),
            geometry
        );
    }

    private XElement Document(TurbineEntry[] turbines)
    {
        var parcels = PolygonExtracter.GetPolygons(SiteGeometry.Outline(layout.Study.Site)).Cast<Nts.Polygon>();
        return Tag(
            "Document",
            Tag("name", Plain(layout.Study.Name)),
            Style("turbine", "ffffffff"),
            Style("substation", "ff005ed5"),
            Style("cable", "ff009fe6"),
            Style("boundary", "ffe9b456"),
            Folder("Turbines", [.. turbines.Zip(layout.Layout, Turbine)]),
            Folder("Substations", [.. (SubstationEntry.AllOf(layout) ?? []).Select(Substation)]),
            Folder("Cables", [.. (CableEntry.AllOf(layout) ?? []).Select(Cable)]),
            Folder("Boundary", [.. parcels.Where(parcel => !parcel.IsEmpty).Select(Parcel)])
        );
    }

    /// <summary>Each has a type, by which a reader tells it from a substation.</summary>
    private XElement Turbine(TurbineEntry entry, Turbine turbine)
    {
        var properties = LayoutGeoJson.PropertiesOf(entry with { Type = entry.Type ?? "turbine" });
        return Placemark(
            "turbine",
            entry.Name,
            Tag("Point", Coordinates([turbine.Position])),
            [.. properties.Where(each => each.Key != "name").Select(each => (each.Key, each.Value))]
        );
    }

    private XElement Substation(SubstationEntry entry) =>
        Placemark(
            "substation",
            entry.Name,
            Tag("Point", Coordinates([layout.Study.Frame.FromMap(entry.Position)])),
            ("type", "substation"),
            ("feeders", entry.Feeders),
            ("load", entry.Turbines)
        );

    private XElement Cable(CableEntry cable) =>
        Placemark(
            "cable",
            $"{cable.Turbine} to {cable.Parent}",
            Tag("LineString", Tag("tessellate", 1), Coordinates(cable.Points.Select(layout.Study.Frame.FromMap))),
            ("cable_type", cable.Type),
            ("length_m", cable.Metres),
            ("load", cable.Load)
        );

    /// <summary>An outer ring runs anticlockwise, which is the reverse of the library's normal form.</summary>
    private XElement Parcel(Nts.Polygon parcel)
    {
        var turned = (Nts.Polygon)parcel.Normalized().Reverse();
        var holes = turned.Holes.Select(hole => Tag("innerBoundaryIs", Ring(hole)));
        return Placemark(
            "boundary",
            "Boundary",
            Tag("Polygon", Tag("tessellate", 1), Tag("outerBoundaryIs", Ring(turned.Shell)), holes)
        );

        XElement Ring(Nts.LinearRing ring) =>
            Tag("LinearRing", Coordinates(ring.Coordinates.Select(vertex => new Point(vertex.X, vertex.Y))));
    }

    private XElement Coordinates(IEnumerable<Point> places)
    {
        var pairs = places
            .Select(toDegrees)
            .Select(at => FormattableString.Invariant($"{at.X:0.############},{at.Y:0.############}"));
        return Tag("coordinates", string.Join(' ', pairs));
    }
}
