using System.Buffers.Binary;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri.Dbf;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Tables;
using Point = WindIslands.Farm.Sites.Point;

namespace WindIslands.Formats.Sites;

/// <summary>An Esri shapefile, loose or zipped: geometry from the .shp, its system from the .prj, and names from the .dbf.</summary>
internal static class ShapeFile
{
    private const int HeaderBytes = 100;

    public static bool Recognises(InputFile file) =>
        ZipFile.Recognises(file) ? ZipFile.Named(file, ".shp").Length > 0 : file.StartsWith("\0\0\x27\x0A");

    public static Drawing Read(Source source, Role role)
    {
        var shp = Part(source, ".shp") ?? source.File;
        var bytes = shp.ReadBytes();
        var geometries = shp.Decode("a shapefile", () =>
        {
            CheckLengths(bytes);
            var options = new ShapefileReaderOptions { GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes };
            using var reader = Shp.OpenRead(new MemoryStream(bytes), options);
            return reader.Take(Limits.Vertices + 1).ToList();
        });

        var names = role == Role.Turbines && Part(source, ".dbf") is { } dbf ? Names(dbf, Part(source, ".cpg")) : [];
        var system = Part(source, ".prj") is { } prj ? CoordinateSystem.Parse(prj.ReadText(), prj.Fault) : null;
        return new(
            [.. geometries.SelectMany((geometry, i) => Features(geometry, names.ElementAtOrDefault(i)))],
            system,
            shp.Name
        );
    }

    private static InputFile? Part(Source source, string extension)
    {
        var file = source.File;
        if (!ZipFile.Recognises(file))
        {
            string[] paths =
            [
                Path.ChangeExtension(file.Name, extension),
                Path.ChangeExtension(file.Name, extension.ToUpperInvariant()),
            ];
            return
                extension != ".shp"
                && paths.FirstOrDefault(path => new FileInfo(path) is { Exists: true, Length: > 0 }) is { } found
                ? InputFile.At(found)
                : null;
        }
        var layers = ZipFile.Named(file, ".shp");
        var wanted = source.Settings["layer"]?.Text;
        return
            layers.Where(layer => wanted is null || Path.GetFileNameWithoutExtension(layer) == wanted).ToList()
                is [var only]
            ? ZipFile.Member(file, Path.ChangeExtension(only, extension))
            : throw file.Fault(
                $"it holds the layers {Wording.Quoted(layers.Select(Path.GetFileNameWithoutExtension)!)}. "
                    + $"Choose one with {source.Key}.layer."
            );
    }

    /// <summary>The library trusts the lengths and counts in a file, so a cut-off or damaged one is caught first.</summary>
    private static void CheckLengths(ReadOnlySpan<byte> shp)
    {
        if (BinaryPrimitives.ReadInt32BigEndian(shp[24..]) * 2L != shp.Length)
            throw new InvalidDataException("The file's length is not the one in its header.");
        for (var rest = shp[HeaderBytes..]; !rest.IsEmpty; )
        {
            var record = rest.Slice(8, checked(BinaryPrimitives.ReadInt32BigEndian(rest[4..]) * 2));
            var counts = (BinaryPrimitives.ReadInt32LittleEndian(record) % 10) switch
            {
                3 or 5 => 2,
                8 => 1,
                _ => 0,
            };
            for (var i = 0; i < counts; i++)
                ArgumentOutOfRangeException.ThrowIfGreaterThan(
                    BinaryPrimitives.ReadUInt32LittleEndian(record[(36 + 4 * i)..]),
                    (uint)record.Length / 16
                );
            rest = rest[(8 + record.Length)..];
        }
    }

    private static string?[] Names(InputFile dbf, InputFile? codePage) => dbf.Decode("a shapefile's table", () =>
        {
            System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
            var isUtf8 = codePage?.HeadText.StartsWith("UTF", StringComparison.OrdinalIgnoreCase) == true;
            using var reader = new DbfReader(
                new MemoryStream(dbf.ReadBytes()),
                isUtf8 ? System.Text.Encoding.UTF8 : null
            );
            var column = Quantity
                .Name.In([.. reader.Fields.Select((field, i) => Heading.Of(i, field.Name))])
                .FirstOrDefault();
            return column is null ? [] : reader.Select(row => row[column.Text]?.ToString()).ToArray();
        });

    private static IEnumerable<Feature> Features(Geometry? geometry, string? name) =>
        geometry switch
        {
            null or { IsEmpty: true } => [],
            GeometryCollection parts => parts.Geometries.SelectMany(part => Features(part, name)),
            Polygon polygon => [new(ShapeKind.Polygon, [Chain(polygon.Shell), .. polygon.Holes.Select(Chain)], name)],
            LineString line => [new(ShapeKind.Line, [Chain(line)], name)],
            _ => [Feature.At(Chain(geometry)[0], name)],
        };

    private static Point[] Chain(Geometry geometry) =>
        Array.ConvertAll(geometry.Coordinates, vertex => new Point(vertex.X, vertex.Y));
}
