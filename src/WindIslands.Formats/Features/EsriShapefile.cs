using System.Text;
using NetTopologySuite.IO.Esri.Dbf;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using Nts = NetTopologySuite.Geometries;

namespace WindIslands.Formats.Features;

/// <summary>A shapefile, loose or zipped: geometry in the .shp, its system in the .prj, names in the .dbf.</summary>
internal sealed class EsriShapefile : IFeatureFormat
{
    private const string Signature = "\0\0\x27\x0A";
    private const string MainExtension = ".shp";

    public string Name => "a shapefile";

    public bool Recognises(InputFile file) =>
        ZipArchiveFile.Recognises(file)
            ? ZipArchiveFile.NamesEndingIn(file, MainExtension).Length > 0
            : file.StartsWith(Signature);

    public FeatureCollection Read(Source source, FeatureRole role)
    {
        var shp = ZipArchiveFile.Recognises(source.File) ? Part(source, MainExtension)! : source.File;
        var bytes = shp.ReadBytes();
        var geometries = shp.Decode(Name, () => ReadGeometries(bytes));
        var names = role == FeatureRole.Turbines ? ReadColumn(source, Quantity.Name) : [];
        var types = role == FeatureRole.Turbines ? ReadColumn(source, Quantity.Type) : [];
        var system = Part(source, ".prj") is { } prj ? CrsParser.Parse(prj.ReadText(), prj.Fault) : null;
        var features = geometries.SelectMany(
            (geometry, index) =>
                Features(geometry, names.ElementAtOrDefault(index))
                    .Select(feature => feature with { Type = types.ElementAtOrDefault(index) })
        );
        return new([.. features], system, shp.Name);
    }

    /// <summary>The shapefile's part with this extension, or null where there is none.</summary>
    private static InputFile? Part(Source source, string extension)
    {
        var file = source.File;
        if (ZipArchiveFile.Recognises(file))
            return ZipArchiveFile.Member(file, Path.ChangeExtension(ChosenLayer(source), extension));
        string[] spellings = [extension, extension.ToUpperInvariant()];
        var paths = spellings.Select(spelling => Path.ChangeExtension(file.Name, spelling));
        var found = paths.FirstOrDefault(path => new FileInfo(path) is { Exists: true, Length: > 0 });
        return found is null ? null : InputFile.At(found);
    }

    /// <summary>The name of the archive's one .shp, or of the one that the study chooses.</summary>
    private static string ChosenLayer(Source source)
    {
        var layers = ZipArchiveFile.NamesEndingIn(source.File, MainExtension);
        var wanted = source.Settings["layer"]?.Text;
        if (
            Array.FindAll(layers, layer => wanted is null || Path.GetFileNameWithoutExtension(layer) == wanted)
            is [var only]
        )
            return only;
        var names = MessageText.Quoted(layers.Select(layer => Path.GetFileNameWithoutExtension(layer)));
        throw source.File.Fault($"it holds the layers {names}. Choose one with {source.Key}.layer.");
    }

    private static List<Nts.Geometry> ReadGeometries(byte[] shp)
    {
        ShpLengths.Check(shp);
        var options = new ShapefileReaderOptions { GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes };
        using var reader = Shp.OpenRead(new MemoryStream(shp), options);
        return [.. reader.Take(Limits.Vertices + 1)];
    }

    private static string?[] ReadColumn(Source source, Quantity quantity)
    {
        if (Part(source, ".dbf") is not { } dbf)
            return [];
        var isUtf8 = Part(source, ".cpg")?.HeadText.StartsWith("UTF", StringComparison.OrdinalIgnoreCase) == true;
        return dbf.Decode("a shapefile's table", () =>
            ReadColumn(dbf.ReadBytes(), quantity, isUtf8 ? Encoding.UTF8 : null)
        );
    }

    /// <summary>With no encoding, the library takes the code page from the table's header.</summary>
    private static string?[] ReadColumn(byte[] dbf, Quantity quantity, Encoding? encoding)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = new DbfReader(new MemoryStream(dbf), encoding);
        Heading[] headings = [.. reader.Fields.Select((column, index) => Heading.Of(index, column.Name))];
        if (quantity.In(headings) is not [var heading, ..])
            return [];
        return [.. reader.Select(row => row[heading.Text]?.ToString())];
    }

    private static IEnumerable<Feature> Features(Nts.Geometry? geometry, string? name) =>
        geometry switch
        {
            null or { IsEmpty: true } => [],
            Nts.GeometryCollection parts => parts.Geometries.SelectMany(part => Features(part, name)),
            Nts.Polygon polygon => [Feature.Polygon([Chain(polygon.Shell), .. polygon.Holes.Select(Chain)], name)],
            Nts.LineString line => [Feature.Line(Chain(line), name)],
            _ => [Feature.At(Chain(geometry)[0], name)],
        };

    private static Point[] Chain(Nts.Geometry geometry) =>
        Array.ConvertAll(geometry.Coordinates, vertex => new Point(vertex.X, vertex.Y));
}
