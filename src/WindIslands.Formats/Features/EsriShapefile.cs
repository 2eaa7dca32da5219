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

    // Sizes and offsets in bytes, from Esri's technical description.
    private const int FileHeaderBytes = 100;
    private const int FileLengthOffset = 24;
    private const int RecordHeaderBytes = 8;
    private const int RecordLengthOffset = 4;
    private const int PointBytes = 16;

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
        // The library trusts the file's lengths, and would fill in what is cut off.
        var end = FileHeaderBytes;
        while (end < shp.Length)
            end = checked(end + RecordHeaderBytes + LengthAt(end + RecordLengthOffset));
        if (end != shp.Length || end != LengthAt(FileLengthOffset))
            throw new InvalidDataException("The file's length is not that of its records.");
        var options = new ShapefileReaderOptions
        {
            GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes,
            Factory = new(new BoundedSequences(shp.Length / PointBytes)),
        };
        using var reader = Shp.OpenRead(new MemoryStream(shp), options);
        return [.. reader.Take(Limits.Vertices + 1)];

        int LengthAt(int offset) =>
            checked((int)BinaryPrimitives.ReadUInt32BigEndian(shp.AsSpan(offset)) * sizeof(short));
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

    /// <summary>A damaged count of points would otherwise take all memory.</summary>
    private sealed class BoundedSequences(int mostPoints) : Nts.CoordinateSequenceFactory
    {
        public override Nts.CoordinateSequence Create(int size, int dimension, int measures) =>
            size <= mostPoints
                ? Nts.Implementation.CoordinateArraySequenceFactory.Instance.Create(size, dimension, measures)
                : throw new InvalidDataException("A record counts more points than the file has room for.");
    }
}
