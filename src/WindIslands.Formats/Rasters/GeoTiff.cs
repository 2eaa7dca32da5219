using System.Globalization;
using System.Xml.Linq;
using BitMiracle.LibTiff.Classic;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Coordinates;

namespace WindIslands.Formats.Rasters;

/// <summary>The first band of a GeoTIFF, of which only the cells that are asked for are read.</summary>
internal sealed class GeoTiff
{
    public const string FormatName = "a GeoTIFF";

    private const TiffTag GdalMetadata = (TiffTag)42112;
    private const TiffTag GdalNoData = (TiffTag)42113;

    private readonly InputFile _file;
    private readonly double? _noData;
    private readonly double _scale;
    private readonly double _offset;

    private GeoTiff(InputFile file, Tiff tiff)
    {
        _file = file;
        var keys = new GeoKeys(tiff, file.Fault);
        (Xs, Ys) = keys.Centres(tiff.Number(TiffTag.IMAGEWIDTH), tiff.Number(TiffTag.IMAGELENGTH));
        var sidecar = SidecarOf(file);
        System = keys.System()
            ?? (sidecar?.Element("SRS") is { } text ? CrsParser.Parse(text.Value, file.Fault) : null);
        Bands = tiff.Number(TiffTag.SAMPLESPERPIXEL);
        var band = sidecar?.Elements("PAMRasterBand").FirstOrDefault(each => (string?)each.Attribute("band") == "1");
        var items = tiff.Text(GdalMetadata) is { } xml ? XElement.Parse(xml).Elements().ToList() : [];
        var (scale, offset) = keys.HeightMapping();
        _noData = Parse(band?.Element("NoDataValue")?.Value ?? tiff.Text(GdalNoData));
        _scale = Parse(Item("Scale")) ?? scale;
        _offset = Parse(Item("Offset")) ?? offset;
        Unit = keys.VerticalUnit(Item("UnitType"));
        if ((Photometric)tiff.Number(TiffTag.PHOTOMETRIC) is not (Photometric.MINISBLACK or Photometric.MINISWHITE))
            throw file.Fault("it is a picture in colours, and holds no measured values. Export the raster's raw data.");
        if (HasMask(tiff) || File.Exists($"{file.FullPath}.msk"))
            throw file.Fault("it marks its gaps with a mask or an alpha band. Export it with a no-data value instead.");

        string? Item(string role) =>
            (
                band?.Element(role)
                ?? items.Find(item =>
                    role.Equals((string?)item.Attribute("role"), StringComparison.OrdinalIgnoreCase)
                    && (string?)item.Attribute("sample") == "0"
                )
            )?.Value;

        static double? Parse(string? text) =>
            text is null ? null
            : text.EndsWith("inf", StringComparison.Ordinal) ? double.NaN
            : double.Parse(text, CultureInfo.InvariantCulture);
    }

    /// <summary>Of the middles of its columns, in the file's order.</summary>
    public double[] Xs { get; }

    /// <summary>Of the middles of its rows, in the file's order.</summary>
    public double[] Ys { get; }

    public Bounds Extent => Bounds.Around([new(Xs[0], Ys[0]), new(Xs[^1], Ys[^1])]);

    /// <summary>Null where it names none.</summary>
    public CoordinateSystem? System { get; }

    /// <summary>The metres in the unit of its values. Null where it names none, and NaN for one that is no length.</summary>
    public double? Unit { get; }

    public int Bands { get; }

    public bool HasNoDataValue => _noData is not null;

    public static GeoTiff Open(InputFile file) =>
        file.StartsWith("MM\0+")
            ? throw file.Fault(
                "it is a big-endian BigTIFF, which cannot be read. Export it again, as by gdal_translate."
            )
            : With(file, tiff => new GeoTiff(file, tiff));

    /// <summary>Row by row, in the order given, and in the file's unit. NaN where it has no data.</summary>
    public double[] Read(int[] columns, int[] rows) =>
        Array.ConvertAll(
            With(_file, tiff => new TiffSamples(tiff, _file.Fault).At(columns, rows)),
            // A file of single precision may give its no-data value with more digits, or fewer.
            value => value == _noData || (float)value == (float?)_noData ? double.NaN : value * _scale + _offset
        );

    /// <summary>What a GIS has noted beside the file. As in GDAL, its word on the values overrules the tags.</summary>
    private static XElement? SidecarOf(InputFile file) =>
        new FileInfo($"{file.FullPath}.aux.xml") is { Exists: true, Length: > 0 }
        && InputFile.At($"{file.Name}.aux.xml") is var sidecar
            ? sidecar.Decode("XML", () => XElement.Parse(sidecar.ReadText()))
            : null;

    private static bool HasMask(Tiff tiff)
    {
        var hasMask = tiff.GetField(TiffTag.EXTRASAMPLES)?[1].ToByteArray().Any(kind => kind != 0) == true;
        while (!hasMask && tiff.ReadDirectory())
            hasMask = ((FileType)tiff.Number(TiffTag.SUBFILETYPE)).HasFlag(FileType.MASK);
        return hasMask;
    }

    private static T With<T>(InputFile file, Func<Tiff, T> read)
    {
        Tiff.SetErrorHandler(new Silence());
        using var stream = file.Open();
        return file.Decode(FormatName, () =>
        {
            using var tiff = Tiff.ClientOpen(file.Name, "r", stream, new TiffStream())
                ?? throw new InvalidDataException();
            return read(tiff);
        });
    }

    /// <summary>Left to itself the library writes to the console. Its calls also tell when they fail.</summary>
    private sealed class Silence : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) { }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) { }
    }
}
