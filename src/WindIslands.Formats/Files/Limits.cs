namespace WindIslands.Formats.Files;

/// <summary>Bounds on input, far above what real projects need, so that a runaway file is refused quickly.</summary>
internal static class Limits
{
    public const int Turbines = 10_000;
    public const int TurbineTypes = 64;
    public const int Modes = 32;
    public const int ReceptorPoints = 50_000;
    public const int CableTypes = 32;
    public const int Substations = 32;
    public const int Vertices = 1_000_000;
    public const int GridPoints = 1_000_000;
    public const int SurfacePoints = 4_000_000;
    public const int WindCases = 500_000;
    public const int Sectors = 3600;
    public const int CurvePoints = 10_000;

    /// <summary>Rows of a table that is held in memory. A time series is streamed, so it has no such limit.</summary>
    public const int Rows = 1_000_000;

    /// <summary>Rows in which a table's header is looked for. A logger lists its sensors first.</summary>
    public const int TitleRows = 2000;

    /// <summary>Records of a time series, which are held while they are screened and weighed.</summary>
    public const int SeriesRecords = 20_000_000;

    public const int Columns = 2000;
    public const int LineLength = 1_000_000;
    public const long TableBytes = 2048 * Megabyte;
    public const long DocumentBytes = 48 * Megabyte;
    public const long PackedBytes = 128 * Megabyte;
    public const long UnpackedBytes = 512 * Megabyte;
    public const int ZipEntries = 10_000;
    public const int Nesting = 64;
    public const int Includes = 200;

    /// <summary>YAML values with their aliases expanded, XML nodes, or the numbers of a NetCDF variable.</summary>
    public const int Values = 4_000_000;

    public const int JsonValues = 8_000_000;
    public const double Coordinate = 1e8;

    private const long Megabyte = 1 << 20;

    public static string PassedWindCases => Passed("wind cases (directions × speeds)", WindCases);

    public static string Passed(string what, long limit) => $"it has more than {limit:N0} {what}, which is the limit";

    public static string PassedSize(long bytes) => Passed("MB", bytes / Megabyte);

    public static string PassedUnpackedSize(long bytes) => Passed("MB when unpacked", bytes / Megabyte);
}
