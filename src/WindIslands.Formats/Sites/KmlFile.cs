using System.Text.RegularExpressions;
using System.Xml.Linq;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Sites;

/// <summary>The placemarks of KML, plain or zipped as KMZ. KML is always in longitude and latitude.</summary>
internal static partial class KmlFile
{
    public static bool Recognises(InputFile file) =>
        ZipFile.Recognises(file) ? ZipFile.Named(file, ".kml").Length > 0 : XmlFile.HasRoot(file, "kml");

    public static Drawing Read(Source source, Role role)
    {
        // A KMZ's first KML member is its document.
        var file = ZipFile.Recognises(source.File)
            ? ZipFile.Member(source.File, ZipFile.Named(source.File, ".kml")[0])!
            : source.File;
        var root = XmlFile.Read(file);
        if (root.Named("NetworkLink").Any())
            source.Warn(
                "its network links are not followed. Save their content into the file if it belongs to the study."
            );
        Feature[] features =
        [
            .. root.Named("Placemark")
                .SelectMany(placemark =>
                    placemark
                        .Elements()
                        .SelectMany(geometry =>
                            Features(
                                geometry,
                                placemark
                                    .Elements()
                                    .FirstOrDefault(child => child.Name.LocalName == "name")
                                    ?.Value.Trim()
                            )
                        )
                ),
        ];
        return new(features, CoordinateSystem.Degrees, file.Name);

        IEnumerable<Feature> Features(XElement geometry, string? name) =>
            geometry.Name.LocalName switch
            {
                "MultiGeometry" => geometry.Elements().SelectMany(part => Features(part, name)),
                "Point" => Chains(geometry).SelectMany(chain => chain).Select(point => Feature.At(point, name)),
                "LineString" or "LinearRing" => Chains(geometry)
                    .Select(line => new Feature(ShapeKind.Line, [line], name)),
                "Polygon" =>
                [
                    new(
                        ShapeKind.Polygon,
                        [
                            .. geometry
                                .Named("outerBoundaryIs")
                                .Concat(geometry.Named("innerBoundaryIs"))
                                .SelectMany(Chains),
                        ],
                        name
                    ),
                ],
                _ => [],
            };

        IEnumerable<Point[]> Chains(XElement geometry) =>
            geometry
                .Named("coordinates")
                .Select(list =>
                    SpacedComma()
                        .Replace(list.Value, ",")
                        .Split((char[]?)null, Limits.Vertices + 1, StringSplitOptions.RemoveEmptyEntries)
                        .Select(tuple => Position(list, tuple))
                        .ToArray()
                );

        Point Position(XElement list, string tuple) =>
            Array.ConvertAll(tuple.Split(',', 4), NumberStyle.Point.Parse) switch
            {
                [{ } lon, { } lat, .. { Length: < 2 }] => new(lon, lat),
                _ => throw file.Fault(
                    list.Line(),
                    $"'{Wording.Short(tuple)}' is not longitude,latitude, or there are too many. Export it again."
                ),
            };
    }

    [GeneratedRegex(@"\s*,\s*")]
    private static partial Regex SpacedComma();
}
