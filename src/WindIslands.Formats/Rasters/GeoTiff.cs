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
    private readonly double _noData;
    private readonly double _scale;
    private readonly double _offset;

    private GeoTiff(InputFile file, Tiff tiff)
    {
        _file = file;
        var keys = new GeoKeys(tiff, file.Fault);
        (Xs, Ys) = keys.Centres(tiff.Number(TiffTag.IMAGEWIDTH), tiff.Number(TiffTag.IMAGELENGTH));
        System = keys.System();
        Bands = tiff.Number(TiffTag.SAMPLESPERPIXEL);
        var items = tiff.Text(GdalMetadata) is { } xml ? XElement.Parse(xml).Elements().ToList() : [];
        _noData = Parse(tiff.Text(GdalNoData) ?? "nan");
        _scale = Parse(Item("scale") ?? "1");
        _offset = Parse(Item("offset") ?? "0");
        Unit = keys.VerticalUnit(Item("unittype"));
        if ((Photometric)tiff.Number(TiffTag.PHOTOMETRIC) is not (Photometric.MINISBLACK or Photometric.MINISWHITE))
            throw file.Fault("it is a picture in colours, and holds no measured values. Export the raster's raw data.");
        if (HasMask(tiff))
            throw file.Fault("it marks its gaps with a mask or an alpha band. Export it with a no-data value instead.");

        string? Item(string role) =>
            items
                .Find(item => (string?)item.Attribute("role") == role && (string?)item.Attribute("sample") == "0")
                ?.Value;

        static double Parse(string text) =>
            text.EndsWith("inf", StringComparison.Ordinal)
                ? double.NaN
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

    public static GeoTiff Open(InputFile file) => With(file, tiff => new GeoTiff(file, tiff));

    /// <summary>Row by row, in the order given, and in the file's unit. NaN where it has no data.</summary>
    public double[] Read(int[] columns, int[] rows) =>
        Array.ConvertAll(
            With(_file, tiff => new TiffSamples(tiff, _file.Fault).At(columns, rows)),
            // A file of single precision may give its no-data value with more digits, or fewer.
            value => value == _noData || (float)value == (float)_noData ? double.NaN : value * _scale + _offset
        );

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
