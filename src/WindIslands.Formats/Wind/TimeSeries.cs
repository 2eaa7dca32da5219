using WindIslands.Farm.Wind;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Times;

namespace WindIslands.Formats.Wind;

/// <summary>Screens the records of a series, weighs them so that they stand for a year, and bins them.</summary>
/// <param name="unitFactor">Metres per second in one of the records' units.</param>
/// <param name="shearFactor">The factor from their height to the hub's.</param>
internal sealed class TimeSeries(Source source, WindSettings settings, double unitFactor, double shearFactor)
{
    /// <summary>No mean wind reaches this many m/s, while codes such as 999 and 9999 pass it.</summary>
    private const double FastestRecord = 75;

    /// <summary>Below this many m/s a vane does not turn, and stations log no direction.</summary>
    private const double CalmSpeed = 0.5;

    /// <summary>A campaign is expected to lose less than this share of its records.</summary>
    private const double UsualGaps = 0.1;

    /// <summary>Fewer different times than this show no step.</summary>
    private const int FewestForStep = 4;

    private const int SecondsPerWeek = 7 * Timestamp.SecondsPerDay;

    private bool _isOfComponents;

    /// <summary>Whether directions say where the wind goes.</summary>
    public bool IsTowards { get; init; }

    /// <summary>What the file says of its directions, as one of <see cref="DirectionUnit"/>'s.</summary>
    public string? OwnDirectionUnit { get; init; }

    /// <summary>Asked where times repeat, so that a reader can name the cause that it knows.</summary>
    public Func<InputException?> CauseOfRepeats { get; init; } = () => null;

    /// <summary>After reading, what each record weighs, in the order given. One that is not used has 0.</summary>
    public double[] Weights { get; private set; } = [];

    /// <summary>
    /// Whether a speed is no gap and no error code. In km/h or mph, some codes would pass for a storm.
    /// </summary>
    public static bool IsMeasured(double speed, double unitFactor) =>
        speed is >= 0 and not (99.9 or 99.99) && speed * unitFactor <= FastestRecord;

    public WindData Read(IEnumerable<WindRecord> written)
    {
        var (records, times) = Gather(written);
        ReadDirections(records);
        if (!records.Any(record => record.IsUsed && record.Weight > 0 && !double.IsNaN(record.Direction)))
            throw source.File.Fault(
                records.Any(record => record.Use == RecordUse.Flagged)
                    ? "every record is flagged as not to be used, or has a gap. Choose those to keep with wind.where."
                    : "no record has both a speed and a direction. Check wind.speed and wind.direction."
            );

        var isWeighted = records.Any(record => record.IsUsed && record.Weight != 1);
        var weighting = settings.Use(WindKeys.Weighting)?.Text;
        if (weighting == WindKeys.Months && (times is null || isWeighted))
            source.Refuse(
                "wind.weighting: months needs records that have dates and no weights of their own. "
                    + "Name the column of dates with wind.columns.time, or take the records as they are.",
                WindKeys.Weighting,
                WindKeys.Records
            );
        source.Assume("form", isWeighted ? "records with weights, which are divided by their sum" : "time series");
        source.Assume("period", times?.ToString() ?? "unknown, since no dates were found; so seasons were not checked");

        var areAsGiven = isWeighted || weighting == WindKeys.Records;
        if (times is not null)
        {
            RefuseMeans(times);
            RepeatedTimes.Settle(records, times, areAsGiven, source, CauseOfRepeats);
        }
        if (!isWeighted)
            StuckSensors.Screen(records, times, source, settings);
        if (times is not null && !areAsGiven)
            Seasons.Weigh(records, times, source);

        Weights = Array.ConvertAll(records, record => record.IsUsed ? record.Weight : 0);
        var histogram = Bin(records);
        Note(records);
        settings.NoteSpreading(histogram.Resolution());
        return new(histogram.Table(settings.Spreading));
    }

    private (SeriesRecord[] Records, Timeline? Times) Gather(IEnumerable<WindRecord> written)
    {
        List<SeriesRecord> records = [];
        var times = new TimeLog();
        foreach (var record in written)
        {
            if (records.Count == Limits.SeriesRecords)
                throw source.File.Fault($"{Limits.Passed("records", Limits.SeriesRecords)}. Use a longer step.");
            var speed = record.Speed ?? double.NaN;
            var use =
                record.IsDisabled ? RecordUse.Flagged
                : IsMeasured(speed, unitFactor) && record.Weight >= 0 ? RecordUse.Used
                : RecordUse.Gap;
            records.Add(
                new(speed * unitFactor, record.Direction ?? double.NaN, record.Weight ?? 0, use)
                {
                    NeedsDirection = !record.IsVariable && speed * unitFactor >= CalmSpeed,
                }
            );
            times.Add(record.Time);
            _isOfComponents |= record.IsOfComponents;
        }
        return ([.. records], times.ToTimeline());
    }

    private void ReadDirections(SeriesRecord[] records)
    {
        if (_isOfComponents)
            return;
        var logged = records.Where(record => record.IsUsed).Select(record => record.Direction);
        var isClimate = logged.Skip(Seasons.FewestForClimate - 1).Any();
        var toDegrees = DirectionUnit.ToDegrees(logged, OwnDirectionUnit, goRound: isClimate, source, settings);
        var meaning = new LoggedDirections(logged.Select(toDegrees)).Meaning(source);
        foreach (ref var record in records.AsSpan())
        {
            record.Direction = (meaning(toDegrees(record.Direction)) ?? double.NaN) + (IsTowards ? 180 : 0);
            if (record is { IsUsed: true, NeedsDirection: true, Direction: double.NaN })
                record.Use = RecordUse.Gap;
        }
    }

    /// <summary>
    /// Opposite winds cancel in a day's mean of u and v. A mean of speeds keeps their spread for longer.
    /// </summary>
    private void RefuseMeans(Timeline times)
    {
        var shortestOfMeans = _isOfComponents ? Timestamp.SecondsPerDay : SecondsPerWeek;
        var areFarApart =
            times is { Count: >= FewestForStep, HasDatesAlone: false } && times.UsualStep >= shortestOfMeans;
        if (!settings.MayBeAveraged() || !areFarApart)
            return;
        source.Refuse(
            $"its records are {Timeline.InWords(times.UsualStep)} apart, so they seem to be daily or monthly means"
                + (_isOfComponents ? " of u and v, in which opposite winds cancel" : "")
                + ". No energy follows from those: give hourly wind. Only if each is the wind of a moment, say so.",
            WindKeys.Averaged,
            "false"
        );
    }

    private WindHistogram Bin(SeriesRecord[] records)
    {
        var histogram = new WindHistogram();
        foreach (var (speed, direction, weight, _) in records.Where(record => record.IsUsed))
            histogram.Add(double.IsNaN(direction) ? null : direction, speed * shearFactor, weight);
        return histogram;
    }

    private void Note(SeriesRecord[] records)
    {
        var gaps = Count(RecordUse.Gap);
        source.Assume("records", $"{Count(RecordUse.Used)} used, {gaps} dropped for a gap or an error code");
        NoteAny(Count(RecordUse.Flagged), "left out, since the file flags them");
        NoteAny(Count(RecordUse.Repeated), "left out, since they repeat another");
        NoteAny(Count(RecordUse.Stuck), "left out, since the anemometer was stuck");
        NoteAny(
            records.Count(record => record is { IsUsed: true, Direction: double.NaN }),
            "calm, variable or of a stuck vane, and shared among the directions"
        );
        source.Assume("speeds", $"bins of {WindHistogram.BinWidth} m/s, each at the mean of its records");
        if (gaps > UsualGaps * records.Length)
            source.Warn($"{gaps} of {records.Length} records were dropped for a gap or an error code.");

        int Count(RecordUse use) => records.Count(record => record.Use == use);

        void NoteAny(int count, string fate)
        {
            if (count > 0)
                source.Assume("records", $"{count} {fate}");
        }
    }
}
