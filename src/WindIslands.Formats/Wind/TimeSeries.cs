using WindIslands.Farm.Wind;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Times;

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

    /// <summary>Below this many m/s a vane does not turn, and stations log no direction.</summary>
    private const double CalmSpeed = 0.5;

    /// <summary>A sensor is stuck if it gives one value for so many records and so long.</summary>
    private const int StuckRecords = 12;

    private const int StuckSeconds = 2 * Timestamp.SecondsPerDay;

    /// <summary>The step that is assumed for that where the series shows none.</summary>
    private const int UsualStep = 600;

    /// <summary>Whether directions say where the wind goes.</summary>
    public bool IsTowards { get; init; }

    /// <summary>Called where times repeat, so that a reader can refuse the cause that it knows.</summary>
    public Action OnRepeats { get; init; } = () => { };

    /// <param name="records">
    /// Gone through again where the whole shows that each must be read or weighed otherwise.
    /// </param>
    public WindData Read(IEnumerable<WindRecord> records)
    {
        var directions = new LoggedDirections();
        var tally = Bin(records.Select(Noted), LoggedDirections.AsLogged, _ => 1);
        directions.Check(source);
        if (directions.AreSigned || directions.AreTwelvePoints)
            tally = Bin(records, directions.Meaning(), _ => 1);
        if (!tally.Histogram.HasDirections)
            throw source.File.Fault("no record has both a speed and a direction. Check wind.speed and wind.direction.");

        var times = tally.Times.ToTimeline();
        var weighsMonths = settings.WeighsMonths();
        if (times is not null && TimelineCheck.HasRepeats(times))
            OnRepeats();
        if (weighsMonths)
            tally = Bin(records, directions.Meaning(), MonthlyWeight(tally, times));

        Note(tally);
        if (times is null)
            source.Assume(
                "period",
                "unknown, since no dates were found; so seasons, repeats and steps were not checked"
            );
        else
            TimelineCheck.Run(times, weighsMonths, source);
        WarnIfStuck(tally, times?.Steps.FirstOrDefault() is > 0 and var step ? step : UsualStep);
        return new(tally.Histogram.Table(settings.Spreading));

        WindRecord Noted(WindRecord record)
        {
            directions.Add(record.IsDisabled ? null : record.Direction);
            return record;
        }
    }

    /// <summary>Whether a speed in the records' unit is no gap and no error code.</summary>
    public bool IsMeasured(double speed)
    {
        // In km/h or mph, these codes would pass for a storm.
        var isErrorCode = speed is 99.9 or 99.99;
        return speed >= 0 && !isErrorCode && speed * unitFactor <= FastestRecord;
    }

    private Tally Bin(
        IEnumerable<WindRecord> records,
        Func<double?, double?> meaning,
        Func<Timestamp?, double?> weightAt
    )
    {
        var tally = new Tally();
        foreach (var record in records)
        {
            var direction = meaning(record.Direction);
            var hasNone = record.IsVariable || record.Speed * unitFactor < CalmSpeed;
            var weight = record.Weight * weightAt(record.Time);
            if (record.IsDisabled)
                tally.Disabled++;
            else if (
                record.Speed is not { } speed
                || !IsMeasured(speed)
                || (direction is null && !hasNone)
                || weight is not >= 0
            )
                tally.Dropped++;
            else
                tally.Add(
                    record,
                    IsTowards ? direction + 180 : direction,
                    speed * unitFactor * shearFactor,
                    weight.Value
                );
        }
        return tally;
    }

    private Func<Timestamp?, double?> MonthlyWeight(Tally tally, Timeline? times)
    {
        if (tally.Times.IsFull)
            throw source.File.Fault(
                $"{Limits.Passed("records", Limits.TimedRecords)} for wind.weighting. Use a longer step."
            );
        if (times is null || tally.IsWeighted)
            throw source.File.Fault(
                "wind.weighting needs records that have dates and no weights of their own. "
                    + "Name the column of dates with wind.columns.time, or remove the key."
            );
        source.Assume("weighting", "each calendar month weighs the same");
        return time => times.MonthOf(time) is { } month ? 1.0 / times.RecordsByMonth[month] : null;
    }

    private void Note(Tally tally)
    {
        source.Assume(
            "form",
            tally.IsWeighted ? "records with weights, which are divided by their sum" : "time series"
        );
        source.Assume("records", $"{tally.Used} used, {tally.Dropped} dropped for a gap or an error code");
        if (tally.Disabled > 0)
            source.Assume("records", $"{tally.Disabled} left out, since the file marks them as disabled");
        if (tally.Undirected > 0)
            source.Assume("records", $"{tally.Undirected} calm or variable, and shared among the directions");
        if (tally.Times.IsFull)
            source.Assume(
                "period",
                $"that of the first {Limits.TimedRecords:N0} records, whose times alone were checked"
            );
        source.Assume("speeds", $"bins of {WindHistogram.BinWidth} m/s, each at the mean of its records");
        settings.NoteSpreading(tally.Histogram.Resolution());
        if (tally.Dropped > 0)
            source.Warn(
                $"{tally.Dropped} of {tally.Used + tally.Dropped} records were dropped for a gap or an error code."
            );
    }

    private void WarnIfStuck(Tally tally, long step)
    {
        const string remedy =
            "as from a stuck sensor or a filled gap, and they were all used. If so, empty those cells.";
        if (IsStuck(tally.Speeds))
            source.Warn(
                $"{tally.Speeds.Length} records in a row have the same speed, {tally.Speeds.Value:G6}, {remedy}"
            );
        // A steady wind may stay within one wide sector for days.
        else if (IsStuck(tally.Directions) && tally.Histogram.Resolution().Count == 360)
            source.Warn(
                $"{tally.Directions.Length} records in a row have the same direction, "
                    + $"{tally.Directions.Value:G6}°, {remedy}"
            );

        bool IsStuck(LongestRun run) =>
            !tally.IsWeighted && run.Length >= StuckRecords && run.Length * step >= StuckSeconds;
    }

    /// <summary>What one pass through the records gives.</summary>
    private sealed class Tally
    {
        public WindHistogram Histogram { get; } = new();
        public TimeLog Times { get; } = new();
        public LongestRun Speeds { get; } = new();
        public LongestRun Directions { get; } = new();
        public long Used { get; private set; }
        public long Undirected { get; private set; }
        public long Dropped { get; set; }
        public long Disabled { get; set; }
        public bool IsWeighted { get; private set; }

        public void Add(WindRecord record, double? direction, double speed, double weight)
        {
            Histogram.Add(direction, speed, weight);
            Used++;
            Undirected += direction is null ? 1 : 0;
            IsWeighted |= record.Weight != 1;
            Speeds.Add(record.Speed);
            Directions.Add(direction is null ? null : record.Direction);
            if (record.Time is { } time)
                Times.Add(time);
        }
    }
}
