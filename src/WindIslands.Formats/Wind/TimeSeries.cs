using WindIslands.Farm.Wind;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Wind;

/// <summary>Bins records as they are read, dropping and counting gaps and loggers' error codes.</summary>
/// <param name="source">Where the records come from.</param>
/// <param name="settings">The study's wind settings.</param>
/// <param name="unitFactor">Metres per second in one of the records' units.</param>
/// <param name="shearFactor">The factor from their height to the hub's.</param>
internal sealed class TimeSeries(Source source, WindSettings settings, double unitFactor, double shearFactor)
{
    /// <summary>No mean wind reaches this many m/s, while codes such as 999 and 9999 pass it.</summary>
    private const double FastestRecord = 75;

    /// <summary>Error codes have few values. More different negative degrees than this are real directions.</summary>
    private const int MostNegativeCodes = 10;

    /// <summary>Sector numbers and radians stay below this, and so many records in degrees would not.</summary>
    private const double LargestSectorNumber = 36;

    private const int RecordsToJudgeDirections = 100;

    private readonly WindHistogram _histogram = new();
    private readonly HashSet<int> _negativeDirections = [];
    private double _largestDirection;
    private long _dropped;

    public long Records => _histogram.Records;

    /// <summary>Takes a record's speed to m/s at the hub.</summary>
    public double SpeedFactor => unitFactor * shearFactor;

    public void AddGap() => _dropped++;

    public void Add(double? direction, double? speed)
    {
        if (direction is >= -180 and < 0)
            _negativeDirections.Add((int)direction);
        if (direction is not (>= 0 and <= 360) || speed is null || !IsMeasured(speed.Value))
        {
            AddGap();
            return;
        }
        _histogram.Add(direction.Value, speed.Value * unitFactor * shearFactor);
        _largestDirection = Math.Max(_largestDirection, direction.Value);
    }

    /// <summary>A record of the air's motion towards east and north. The wind comes from the opposite side.</summary>
    public void AddComponents(double? eastward, double? northward)
    {
        if (eastward is not { } u || northward is not { } v)
        {
            AddGap();
            return;
        }
        var signedDirection = double.RadiansToDegrees(Math.Atan2(-u, -v));
        Add((signedDirection + 360) % 360, double.Hypot(u, v));
    }

    public WindData ToTable()
    {
        if (_negativeDirections.Count > MostNegativeCodes)
            throw source.File.Fault("many directions are negative. Give them from 0 to 360, clockwise from north.");
        if (Records == 0)
            throw source.File.Fault("no record has both a speed and a direction. Check wind.speed and wind.direction.");

        source.Assume("form", "time series");
        source.Assume("records", $"{Records} used, {_dropped} dropped for a gap or an error code");
        source.Assume("speeds", $"bins of {WindHistogram.BinWidth} m/s, each at the mean of its records");
        settings.NoteSpreading(_histogram.Resolution());
        if (_dropped > 0)
            source.Warn($"{_dropped} of {Records + _dropped} records were dropped for a gap or an error code.");
        if (Records > RecordsToJudgeDirections && _largestDirection is > 0 and <= LargestSectorNumber)
        {
            source.Warn(
                $"no direction is above {_largestDirection:0.#}. "
                    + "They were read as degrees; are they radians or sector numbers?"
            );
        }
        return new(_histogram.Table(settings.Spreading));
    }

    private bool IsMeasured(double speed)
    {
        // In km/h or mph, these codes would pass for a storm.
        var isErrorCode = speed is 99.9 or 99.99;
        return speed >= 0 && !isErrorCode && speed * unitFactor <= FastestRecord;
    }
}
