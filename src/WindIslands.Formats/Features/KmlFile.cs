using System.Text.RegularExpressions;
using System.Xml.Linq;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Features;

/// <summary>The placemarks of KML, plain or zipped as KMZ. KML is always in longitude and latitude.</summary>
internal sealed partial class KmlFile : IFeatureFormat
{
    private const string Extension = ".kml";

    /// <summary>Longitude, latitude and altitude.</summary>
    private const int MostAxes = 3;

    private const int ChildrenBeforeName = 32;

    public string Name => "KML";

    public bool Recognises(InputFile file) =>
        ZipArchiveFile.Recognises(file)
            ? ZipArchiveFile.NamesEndingIn(file, Extension).Length > 0
            : XmlFile.Mentions(file, "kml");

    public FeatureCollection Read(Source source, FeatureRole role)
    {
        var file = DocumentOf(source.File);
        var root = XmlFile.ReadRoot(file);
        if (root.Named("NetworkLink").Any() && source.Settings["where"] is null)
            throw source.File.Fault(
                "it has network links, which are not followed. "
                    + $"Save their content into the file, or choose the features that count with {source.Key}.where."
            );

        var features = root.Named("Placemark").SelectMany(placemark => PartsOf(file, placemark));
        return new(FeatureAttributes.Apply(source, role, features), CoordinateSystem.Degrees, file.Name);
    }

    private static IEnumerable<Feature> PartsOf(InputFile file, XElement placemark)
    {
        var name = NameOf(placemark);
        var fields = placemark.Named("Data").Concat(placemark.Named("SimpleData"));
        KeyValuePair<string, string>[] attributes =
        [
            new("name", name ?? ""),
            .. fields.Select(AttributeOf),
            new("folder", placemark.Parent is { } folder ? NameOf(folder) ?? "" : ""),
        ];
        return FeaturesWithin(file, placemark).Select(part => part with { Name = name, Attributes = attributes });
    }

    /// <summary>Only the first children are looked at, since a nameless folder may have very many.</summary>
    private static string? NameOf(XElement element) =>
        element
            .Elements()
            .Take(ChildrenBeforeName)
            .FirstOrDefault(child => child.Name.LocalName == "name")
            ?.Value.Trim();

    private static KeyValuePair<string, string> AttributeOf(XElement field) =>
        new(field.Attribute("name")?.Value ?? "", (field.Named("value").FirstOrDefault() ?? field).Value.Trim());

    /// <summary>A KMZ's first KML member is its document.</summary>
    private static InputFile DocumentOf(InputFile file) =>
        ZipArchiveFile.Recognises(file)
            ? ZipArchiveFile.Member(file, ZipArchiveFile.NamesEndingIn(file, Extension)[0])!
            : file;

    private static IEnumerable<Feature> FeaturesWithin(InputFile file, XElement parent) =>
        parent.Elements().SelectMany(geometry => Features(file, geometry));

    private static IEnumerable<Feature> Features(InputFile file, XElement geometry) =>
        geometry.Name.LocalName switch
        {
            "MultiGeometry" => FeaturesWithin(file, geometry),
            "Point" => Chains(file, geometry).SelectMany(chain => chain).Select(point => Feature.At(point)),
            "LineString" or "LinearRing" => Chains(file, geometry).Select(line => Feature.Line(line)),
            "Polygon" => [Feature.Polygon(Rings(file, geometry))],
            _ => [],
        };

    private static Point[][] Rings(InputFile file, XElement polygon)
    {
        var boundaries = polygon.Named("outerBoundaryIs").Concat(polygon.Named("innerBoundaryIs"));
        return [.. boundaries.SelectMany(boundary => Chains(file, boundary))];
    }

    private static IEnumerable<Point[]> Chains(InputFile file, XElement geometry) =>
        geometry.Named("coordinates").Select(coordinates => Chain(file, coordinates));

    private static Point[] Chain(InputFile file, XElement coordinates)
    {
        // White space parts the tuples. Those beyond the limit stay in one piece, which is then refused.
        var text = SpacedCommaPattern().Replace(coordinates.Value, ",");
        var tuples = text.Split(default(char[]), Limits.Vertices + 1, StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(tuples, tuple => Position(file, coordinates, tuple));
    }

    private static Point Position(InputFile file, XElement coordinates, string tuple)
    {
        var axes = Array.ConvertAll(tuple.Split(',', MostAxes + 1), NumberStyle.Point.Parse);
        if (axes is [{ } longitude, { } latitude, ..] && axes.Length <= MostAxes)
            return new(longitude, latitude);
        throw file.Fault(
            coordinates.Line(),
            $"'{MessageText.Shorten(tuple)}' is not longitude,latitude, or there are too many. Export it again."
        );
    }

    [GeneratedRegex(@"\s*,\s*")]
    private static partial Regex SpacedCommaPattern();
}
