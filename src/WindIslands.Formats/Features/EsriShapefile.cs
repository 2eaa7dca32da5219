using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using NetTopologySuite.IO.Esri.Dbf;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using Nts = NetTopologySuite.Geometries;

namespace WindIslands.Formats.Features;

/// <summary>A shapefile, loose or zipped: geometry in the .shp, its system in the .prj, names in the .dbf.</summary>
internal sealed class EsriShapefile : IFeatureFormat
{
    private const string Signature = "\0\0\x27\x0A";
    private const string MainExtension = ".shp";

    /// <summary>Where the header gives the file's length, in 16-bit words.</summary>
    private const int LengthOffset = 24;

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
        var rows = ReadRows(source);
        var system = Part(source, ".prj") is { } prj ? CrsParser.Parse(prj.ReadText(), prj.Fault) : null;
        return new(FeatureAttributes.Apply(source, role, geometries.SelectMany(PartsOf)), system, shp.Name);

        IEnumerable<Feature> PartsOf(Nts.Geometry geometry, int index)
        {
            var attributes = index < rows.Count ? rows[index] : [];
            return attributes is null
                ? []
                : NtsFeatures.Of(geometry).Select(part => part with { Attributes = attributes });
        }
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
        // The library would fill in what is cut off. It trusts a count of points too, which costs nothing when packed.
        if (BinaryPrimitives.ReadInt32BigEndian(shp.AsSpan(LengthOffset)) * 2L != shp.Length)
            throw new InvalidDataException("The file's length is not the one in its header.");
        var options = new ShapefileReaderOptions
        {
            GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes,
            Factory = new(Nts.Implementation.PackedCoordinateSequenceFactory.DoubleFactory),
        };
        using var reader = Shp.OpenRead(new MemoryStream(shp), options);
        return [.. reader.Take(Limits.Vertices + 1)];
    }

    /// <summary>Each record's attributes, or null for a record that was deleted.</summary>
    private static List<KeyValuePair<string, string>[]?> ReadRows(Source source)
    {
        try
        {
            if (Part(source, ".dbf") is not { } dbf)
                return [];
            var isUtf8 = Part(source, ".cpg")?.HeadText.StartsWith("UTF", StringComparison.OrdinalIgnoreCase) == true;
            return dbf.Decode("a shapefile's table", () => ReadRows(dbf.ReadBytes(), isUtf8 ? Encoding.UTF8 : null));
        }
        catch (InputException fault)
        {
            throw new InputException($"{fault.Message} To do without its names and setbacks, remove the .dbf.", fault);
        }
    }

    /// <summary>With no encoding, the library takes the code page from the table's header.</summary>
    private static List<KeyValuePair<string, string>[]?> ReadRows(byte[] dbf, Encoding? encoding)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = new DbfReader(new MemoryStream(dbf), encoding);
        List<KeyValuePair<string, string>[]?> rows = [];
        while (rows.Count <= Limits.Vertices && reader.Read(out var isDeleted))
        {
            var values = reader.Fields.Select(column =>
                KeyValuePair.Create(column.Name, Convert.ToString(column.Value, CultureInfo.InvariantCulture) ?? "")
            );
            rows.Add(isDeleted ? null : [.. values]);
        }
        return rows;
    }
}
