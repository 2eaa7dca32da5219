using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Wind;

/// <summary>Sectors that go by a number or by one of twelve names, and not by their degrees.</summary>
internal static class SectorNames
{
    public const string TwelvePointsNote = "N, NNE, ENE, E … are the twelve sectors at 0°, 30°, 60°, 90° …";

    private const double TwelfthOfCircle = 30;

    /// <summary>A table may leave out an empty sector or two.</summary>
    private const int FewestOfTwelve = 10;

    /// <summary>The sixteen compass points without NE, SE, SW and NW.</summary>
    private static readonly double[] TwelvePoints =
    [
        .. Enumerable.Range(0, 16).Where(point => point % 4 != 2).Select(point => point * 22.5),
    ];

    public static bool AreTwelvePoints(IEnumerable<double> degrees) =>
        degrees.ToHashSet() is { Count: >= FewestOfTwelve } points && points.IsSubsetOf(TwelvePoints);

    public static double CentreOfTwelve(double point) => Math.Round(point / TwelfthOfCircle) * TwelfthOfCircle;

    /// <summary>The centre of each sector as it was written.</summary>
    /// <param name="written">Degrees, compass points as degrees, or numbers.</param>
    /// <param name="ownUnit">What the file says of them, as one of <see cref="DirectionUnit"/>'s.</param>
    public static double[] Centres(double[] written, string? ownUnit, Source source, WindSettings settings)
    {
        if (!AreTwelvePoints(written))
            return [.. written.Select(DirectionUnit.ToDegrees(written, ownUnit, goRound: false, source, settings))];
        source.Assume("directions", TwelvePointsNote);
        return Array.ConvertAll(written, CentreOfTwelve);
    }
}
