using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Wind;

/// <summary>Sectors that go by a number or by one of twelve names, and not by their degrees.</summary>
internal static class SectorNames
{
    public const string TwelvePointsNote = "N, NNE, ENE, E … are the twelve sectors at 0°, 30°, 60°, 90° …";

    private const int FewestNumbered = 4;
    private const int MostNumbered = 72;
    private const double TwelfthOfCircle = 30;

    /// <summary>The sixteen compass points without NE, SE, SW and NW.</summary>
    private static readonly double[] TwelvePoints =
    [
        .. Enumerable.Range(0, 16).Where(point => point % 4 != 2).Select(point => point * 22.5),
    ];

    public static bool AreTwelvePoints(IEnumerable<double> degrees) => degrees.ToHashSet().SetEquals(TwelvePoints);

    public static double CentreOfTwelve(double point) => Math.Round(point / TwelfthOfCircle) * TwelfthOfCircle;

    /// <summary>Whether they count from 0 or from 1, with none left out.</summary>
    public static bool AreNumbers(IEnumerable<double> written)
    {
        double[] rising = [.. written.Distinct().Order()];
        return rising is [0 or 1, ..] and { Length: >= FewestNumbered and <= MostNumbered }
            && rising.Index().All(each => each.Item == rising[0] + each.Index);
    }

    /// <summary>The centre of each sector as it was written.</summary>
    /// <param name="written">Degrees, compass points as degrees, or numbers.</param>
    /// <param name="mayBeNumbers">False where 1, 2, 3 … could as well be degrees.</param>
    /// <param name="reading">Told of what was assumed.</param>
    public static double[] Centres(double[] written, bool mayBeNumbers, Reading reading)
    {
        const string key = "wind.directions";
        if (AreTwelvePoints(written))
        {
            reading.Assume(key, TwelvePointsNote);
            return Array.ConvertAll(written, CentreOfTwelve);
        }
        if (!AreNumbers(written))
            return written;

        var (first, last) = (written.Min(), written.Max());
        if (!mayBeNumbers)
        {
            reading.Warn(
                key,
                $"they run from {first} to {last}, and were read as degrees. "
                    + "If they number sectors, head the column 'sector'."
            );
            return written;
        }
        reading.Assume(key, $"sectors {first} to {last} run clockwise, and the first is centred on north");
        return Array.ConvertAll(written, number => (number - first) * 360 / (last - first + 1));
    }
}
