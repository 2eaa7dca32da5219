using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Wind;

/// <summary>Tells from all the directions of a series how they are meant.</summary>
internal sealed class LoggedDirections
{
    /// <summary>Error codes have few values. More different negative degrees than this are real directions.</summary>
    private const int MostNegativeCodes = 10;

    /// <summary>Sector numbers and radians stay below this, and so many records in degrees would not.</summary>
    private const double LargestSectorNumber = 36;

    private const int RecordsToJudge = 100;

    private static readonly double[] NegativeCodes = [-1, -9, -9.9, -9.99, -77, -88, -99, -99.9, -99.99, -100];

    private readonly HashSet<int> _negatives = [];

    /// <summary>The first few, which are all where they were logged by name.</summary>
    private readonly HashSet<double> _distinct = [];

    private double _largest;
    private long _count;

    /// <summary>Whether they run from -180 to 180.</summary>
    public bool AreSigned => _negatives.Count > 0 && _largest <= 180;

    public bool AreTwelvePoints => SectorNames.AreTwelvePoints(_distinct);

    public void Add(double? direction)
    {
        if (direction is not (>= -180 and <= 360 and var degrees))
            return;
        if (degrees < 0 && !NegativeCodes.Contains(degrees))
            _negatives.Add((int)degrees);
        if (degrees >= 0 && _distinct.Count <= LargestSectorNumber)
            _distinct.Add(degrees);
        _largest = Math.Max(_largest, degrees);
        _count++;
    }

    public void Check(Source source)
    {
        if (AreSigned)
            source.Assume("directions", "logged from -180° to 180°, clockwise from north");
        else if (_negatives.Count > MostNegativeCodes)
            throw source.File.Fault("many directions are negative. Give them from 0 to 360, clockwise from north.");
        if (AreTwelvePoints)
            source.Assume("directions", SectorNames.TwelvePointsNote);
        if (_count > RecordsToJudge && _largest is > 0 and <= LargestSectorNumber)
            source.Warn(
                $"no direction is above {_largest:0.#}. They were read as degrees; are they radians or sector numbers?"
            );
    }

    /// <summary>Takes a logged direction to degrees from 0 to 360, or an error code to null.</summary>
    public Func<double?, double?> Meaning()
    {
        if (AreSigned)
            return logged => logged is >= -180 and < 0 ? logged + 360 : AsLogged(logged);
        return AreTwelvePoints
            ? logged => AsLogged(logged) is { } point ? SectorNames.CentreOfTwelve(point) : null
            : AsLogged;
    }

    public static double? AsLogged(double? logged) => logged is >= 0 and <= 360 ? logged : null;
}
