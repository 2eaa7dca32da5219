using BitMiracle.LibTiff.Classic;
using WindIslands.Formats.Coordinates;

namespace WindIslands.Formats.Rasters;

/// <summary>Where a GeoTIFF lies, by its tags and keys (OGC GeoTIFF 1.1).</summary>
internal sealed class GeoKeys(Tiff tiff, FaultFactory fault)
{
    private const int ModelType = 1024;
    private const int RasterType = 1025;
    private const int Citation = 1026;
    private const int GeographicCode = 2048;
    private const int GeographicCitation = 2049;
    private const int DatumCode = 2050;
    private const int MeridianCode = 2051;
    private const int MeridianLongitude = 2061;
    private const int ProjectedCode = 3072;
    private const int ProjectedCitation = 3073;
    private const int ProjectionCode = 3074;
    private const int Method = 3075;
    private const int LinearUnits = 3076;
    private const int VerticalCode = 4096;
    private const int VerticalUnits = 4099;
    private const int Greenwich = 8901;
    private const int UserDefined = 32767;
    private const int MostCellsPerSide = 10_000_000;

    private const TiffTag Directory = (TiffTag)34735;
    private const TiffTag DoubleValues = (TiffTag)34736;
    private const TiffTag TextValues = (TiffTag)34737;

    // PROJ's terms for the methods and the parameters of a system that has no code.
    private static readonly Dictionary<int, string> Methods = new()
    {
        [1] = "tmerc",
        [8] = "lcc",
        [9] = "lcc",
        [10] = "laea",
        [11] = "aea",
        [16] = "sterea",
    };

    private static readonly (string Term, int[] Keys)[] Parameters =
    [
        ("lat_1", [3078]),
        ("lat_2", [3079]),
        ("lon_0", [3080, 3084, 3088]),
        ("lat_0", [3081, 3085, 3089]),
        ("x_0", [3082, 3086]),
        ("y_0", [3083, 3087]),
        ("k", [3092]),
    ];

    /// <summary>Each has its number, the tag that holds its value, a count, and the value or its place in that tag.</summary>
    private readonly ushort[][] _keys = [.. (tiff.GetField(Directory)?[^1].ToUShortArray() ?? []).Chunk(4).Skip(1)];

    public (double[] Xs, double[] Ys) Centres(int columns, int rows)
    {
        var (x, y, dx, dy) = (
            tiff.Doubles(TiffTag.GEOTIFF_MODELTIEPOINTTAG),
            tiff.Doubles(TiffTag.GEOTIFF_MODELPIXELSCALETAG),
            tiff.Doubles(TiffTag.GEOTIFF_MODELTRANSFORMATIONTAG)
        ) switch
        {
            ([var i, var j, _, var east, var north, _], [var width, var height, ..], _) => (
                east - i * width,
                north + j * height,
                width,
                -height
            ),
            (_, _, [var width, 0, _, var east, 0, var height, _, var north, ..]) => (east, north, width, height),
            _ => default,
        };
        if (
            !double.IsFinite(x + y)
            || !double.IsNormal(dx * dy)
            || Math.Min(columns, rows) < 2
            || Math.Max(columns, rows) > MostCellsPerSide
        )
            throw fault(
                "it does not place its cells on a grid along x and y. Export it as a GeoTIFF with north up, as by gdalwarp."
            );

        // The tags place a cell's corner, unless its value is that of a point.
        var half = Code(RasterType) == 2 ? 0 : 0.5;
        return (
            [.. Enumerable.Range(0, columns).Select(column => x + (column + half) * dx)],
            [.. Enumerable.Range(0, rows).Select(row => y + (row + half) * dy)]
        );
    }

    public CoordinateSystem? System()
    {
        var isDegrees = Code(ModelType) == 2;
        var unit = Metres(Code(LinearUnits));
        if (unit is double.NaN && !isDegrees)
            throw fault("its x and y are in neither metres nor feet. Export it in UTM.");

        // A file may give a listed system another unit.
        if (Code(isDegrees ? GeographicCode : ProjectedCode) is { } code && Parse(code) is var listed)
            return !isDegrees && Math.Abs((unit ?? listed.Unit) - listed.Unit) > 1e-9
                ? listed with
                {
                    Unit = unit!.Value,
                }
                : listed;

        const string Esri = "ESRI PE String = ";
        var name = Text(ProjectedCitation) ?? Text(Citation) ?? "a system with no name";
        if (name.StartsWith(Esri, StringComparison.Ordinal))
            return CrsParser.Parse(name[Esri.Length..], fault);
        if (Code(ModelType) is not (1 or 2))
            return null;

        var datum = Code(GeographicCode) is { } degrees ? Parse(degrees).Datum : null;
        if (!IsFromGreenwich())
            datum = Datum.Unknown(Text(GeographicCitation) ?? "unnamed");
        var terms = isDegrees ? "longlat" : ProjectionTerms(unit ?? 1);
        return new ProjString($"+proj={terms}").ToSystem(
            name,
            datum ?? Datum.Named($"d{Code(DatumCode)}", Text(GeographicCitation) ?? "unnamed")
        );

        CoordinateSystem Parse(int epsg) => CrsParser.Parse($"{CoordinateSystem.CodePrefix}{epsg}", fault);
    }

    /// <summary>
    /// From a cell's value to its height. GDAL keeps these in the z of the tags where the system has heights, and heeds
    /// them only then.
    /// </summary>
    public (double Scale, double Offset) HeightMapping() =>
        Key(VerticalCode) is not null
        && tiff.Doubles(TiffTag.GEOTIFF_MODELPIXELSCALETAG) is [_, _, not 0 and var scale]
        && tiff.Doubles(TiffTag.GEOTIFF_MODELTIEPOINTTAG) is [_, _, var value, _, _, var height]
            ? (scale, height - value * scale)
            : (1, 0);

    /// <summary>In metres. Null where nothing names it.</summary>
    /// <param name="ofBand">GDAL's name for it.</param>
    public double? VerticalUnit(string? ofBand) =>
        EpsgSystems.Plain(ofBand ?? "") switch
        {
            "" => Metres(Code(VerticalUnits))
                ?? (EpsgSystems.Definition(Code(VerticalCode) ?? 0) is { } terms ? new ProjString(terms).Unit : null),
            "m" or "metre" or "meter" or "metres" or "meters" => 1,
            "ft" or "foot" or "feet" => Metres(9002),
            "ussurveyfoot" or "ftus" or "usft" or "footus" => Metres(9003),
            "cm" => 0.01,
            _ => double.NaN,
        };

    private static double? Metres(int? unitCode) =>
        unitCode switch
        {
            null => null,
            9001 => 1,
            9002 => 0.3048,
            9003 => 1200.0 / 3937,
            _ => double.NaN,
        };

    private bool IsFromGreenwich() =>
        Code(MeridianCode) is null or Greenwich
        && (Key(MeridianLongitude) is not [.., var place] || tiff.Doubles(DoubleValues)[place] == 0);

    private string ProjectionTerms(double unit)
    {
        var values = tiff.Doubles(DoubleValues);
        var terms = Parameters.SelectMany(
            parameter => parameter.Keys.Select(Key).OfType<ushort[]>(),
            (parameter, key) =>
                FormattableString.Invariant(
                    $" +{parameter.Term}={values[key[3]] * (parameter.Term is "x_0" or "y_0" ? unit : 1)}"
                )
        );
        var method = Code(ProjectionCode) is > 16000 and <= 16160 and var utm
            ? $"utm +zone={utm % 100}{(utm > 16100 ? " +south" : "")}"
            : Methods.GetValueOrDefault(Code(Method) ?? 0);
        return FormattableString.Invariant($"{method}{string.Concat(terms)} +to_meter={unit}");
    }

    private ushort[]? Key(int number) => Array.Find(_keys, key => key[0] == number);

    private int? Code(int number) => Key(number) is [_, 0, _, > 0 and < UserDefined and var code] ? code : null;

    private string? Text(int number) =>
        Key(number) is [_, _, var count, var start] && tiff.Text(TextValues) is { } all
            ? string.Concat(all.Skip(start).Take(count)).TrimEnd('|')
            : null;
}
