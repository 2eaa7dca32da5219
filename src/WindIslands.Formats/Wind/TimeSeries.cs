using WindIslands.Farm.Wind;

namespace WindIslands.Formats.Wind;

/// <summary>Bins records as they are read, dropping and counting gaps and loggers' error codes.</summary>
/// <param name="source">Where the records come from.</param>
/// <param name="settings">The study's wind settings.</param>
/// <param name="unit">Metres per second in one of the records' units.</param>
/// <param name="lift">The factor from their height to the hub's.</param>
internal sealed class TimeSeries(Source source, WindSettings settings, double unit, double lift)
{
    /// <summary>No mean wind reaches this many m/s, while codes such as 99.9 and 9999 pass it.</summary>
    private const double FastestRecord = 75;

    private readonly WindHistogram _histogram = new();
    private readonly HashSet<int> _negativeDirections = [];
    private double _largestDirection;
    private long _dropped;

    public long Records => _histogram.Records;

    public void Add(double? direction, double? speed)
    {
        if (direction is >= -180 and < 0)
            _negativeDirections.Add((int)direction);
        if (direction is >= 0 and <= 360 && speed is >= 0 and not (99.9 or 99.99) && speed * unit <= FastestRecord)
        {
            _histogram.Add(direction.Value, speed.Value * unit * lift);
            _largestDirection = Math.Max(_largestDirection, direction.Value);
        }
        else
        {
            _dropped++;
        }
    }

    /// <summary>A record of the air's motion towards east and north. The wind comes from the opposite side.</summary>
    public void AddComponents(double? eastward, double? northward)
    {
        if ((eastward, northward) is ({ } u, { } v))
            Add((double.RadiansToDegrees(Math.Atan2(-u, -v)) + 360) % 360, double.Hypot(u, v));
        else
            Add(null, null);
    }

    public WindTable Table()
    {
        if (_negativeDirections.Count > 10)
            throw source.File.Fault("many directions are negative. Give them from 0 to 360, clockwise from north.");
        if (Records == 0)
            throw source.File.Fault("no record has both a speed and a direction. Check wind.speed and wind.direction.");

        source.Assume("form", "time series");
        source.Assume("records", $"{Records} used, {_dropped} dropped for a gap or an error code");
        source.Assume("speeds", $"bins of {WindHistogram.BinWidth} m/s, each at the mean of its records");
        settings.NoteSpreading(_histogram.Resolution());
        if (_dropped > 0)
            source.Warn($"{_dropped} of {Records + _dropped} records were dropped for a gap or an error code.");
        if (Records > 100 && _largestDirection is > 0 and <= 36)
            source.Warn(
                $"no direction is above {_largestDirection:0.#}. They were read as degrees; are they radians or sector numbers?"
            );
        return _histogram.Table(settings.Spreading);
    }
}
