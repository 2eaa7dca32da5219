using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Wind;

/// <summary>Tells from all the degrees of a series how they are meant.</summary>
internal sealed class LoggedDirections
{
    /// <summary>Error codes have few values. More different negative degrees than this are real directions.</summary>
    private const int MostNegativeCodes = 10;

    private const int CompassNames = 16;

    private static readonly double[] NegativeCodes = [-1, -9, -9.9, -9.99, -77, -88, -99, -99.9, -99.99, -100];

    private readonly HashSet<int> _negatives = [];

    /// <summary>The first few, which are all where they were logged by name.</summary>
    private readonly HashSet<double> _distinct = [];

    private readonly double _largest;

    public LoggedDirections(IEnumerable<double> directions)
    {
        foreach (var degrees in directions.Where(degrees => degrees is >= -180 and <= 360))
        {
            if (degrees < 0 && !NegativeCodes.Contains(degrees))
                _negatives.Add((int)degrees);
            if (degrees >= 0 && _distinct.Count <= CompassNames)
                _distinct.Add(degrees);
            _largest = Math.Max(_largest, degrees);
        }
    }

    /// <summary>Takes a logged direction to degrees from 0 to 360, or an error code to null.</summary>
    public Func<double, double?> Meaning(Source source)
    {
        if (_negatives.Count > 0 && _largest <= 180)
        {
            source.Assume("directions", "logged from -180° to 180°, clockwise from north");
            return logged => logged is >= -180 and < 0 ? logged + 360 : AsLogged(logged);
        }
        if (_negatives.Count > MostNegativeCodes)
            throw source.File.Fault("many directions are negative. Give them from 0 to 360, clockwise from north.");
        if (!SectorNames.AreTwelvePoints(_distinct))
            return AsLogged;
        source.Assume("directions", SectorNames.TwelvePointsNote);
        return logged => AsLogged(logged) is { } point ? SectorNames.CentreOfTwelve(point) : null;
    }

    private static double? AsLogged(double logged) => logged is >= 0 and <= 360 ? logged : null;
}
