namespace WindIslands.Formats.Files;

/// <summary>Bounds on input, far above what real projects need, so that a runaway file is refused quickly.</summary>
internal static class Limits
{
    public const int Turbines = 10_000;
    public const int Vertices = 1_000_000;
    public const int GridPoints = 1_000_000;
    public const int WindCases = 500_000;
    public const int CurvePoints = 10_000;

    /// <summary>Rows of a table that is held in memory. A time series is streamed, and bounded by its file's size alone.</summary>
    public const int Rows = 1_000_000;

    public const int LineLength = 1_000_000;
    public const long TableBytes = 2048L << 20;
    public const long DocumentBytes = 48L << 20;
    public const long UnpackedBytes = 512L << 20;
    public const int ZipEntries = 10_000;
    public const int Nesting = 64;
    public const int Includes = 200;

    /// <summary>Values of a YAML document with its aliases expanded, elements of an XML one, or numbers of a NetCDF variable.</summary>
    public const int Values = 4_000_000;

    public const double Coordinate = 1e8;

    public static string Passed(string what, long limit) => $"it has more than {limit:N0} {what}, which is the limit";
}
