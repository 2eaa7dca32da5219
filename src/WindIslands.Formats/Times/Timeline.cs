namespace WindIslands.Formats.Times;

/// <summary>What the times of a series show: its period, its steps, its repeats and its share of each month.</summary>
internal sealed class Timeline
{
    public const int MonthsPerYear = 12;

    /// <summary>An interval is a step, and no gap, where it occurs so many times in a row.</summary>
    private const int ShortestRun = 10;

    /// <summary>A step counts if it has this share of the records or of the time.</summary>
    private const double LeastShare = 0.02;

    private readonly List<long> _times;
    private readonly bool _isMonthFirst;

    /// <param name="times">At least one, in seconds. They are sorted in place.</param>
    /// <param name="isMonthFirst">How dates such as 01/02/2021 were read.</param>
    public Timeline(List<long> times, bool isMonthFirst)
    {
        times.Sort();
        _times = times;
        _isMonthFirst = isMonthFirst;
        foreach (var day in times.CountBy(time => time / Timestamp.SecondsPerDay))
        {
            var month = Timestamp.ToDate(day.Key * Timestamp.SecondsPerDay).Month - 1;
            RecordsByMonth[month] += day.Value;
            DaysByMonth[month]++;
        }

        // Dates alone repeat wherever a day has several records.
        var repeats = Intervals().Count(interval => interval == 0);
        var areDatesAlone =
            times.TrueForAll(time => time % Timestamp.SecondsPerDay == 0) && repeats >= times.Count * 3L / 4;
        Repeats = areDatesAlone ? 0 : repeats;
        Steps = FindSteps();
    }

    public int Count => _times.Count;

    /// <summary>Records whose time an earlier one has too.</summary>
    public int Repeats { get; }

    /// <summary>In seconds, the commonest first.</summary>
    public long[] Steps { get; }

    /// <summary>From January.</summary>
    public int[] RecordsByMonth { get; } = new int[MonthsPerYear];

    /// <summary>The days that have a record, from January.</summary>
    public int[] DaysByMonth { get; } = new int[MonthsPerYear];

    public string Period => $"{Timestamp.ToDate(_times[0]):yyyy-MM-dd} to {Timestamp.ToDate(_times[^1]):yyyy-MM-dd}";

    public static string InWords(long seconds) =>
        seconds % Timestamp.SecondsPerHour == 0 ? $"{seconds / Timestamp.SecondsPerHour} h"
        : seconds % 60 == 0 ? $"{seconds / 60} min"
        : $"{seconds} s";

    /// <summary>From zero for January, or null where the time is no date in this series' order.</summary>
    public int? MonthOf(Timestamp? time) =>
        (_isMonthFirst ? time?.MonthFirst : time?.DayFirst) is { } seconds ? Timestamp.ToDate(seconds).Month - 1 : null;

    private IEnumerable<long> Intervals() => _times.Skip(1).Zip(_times, (later, earlier) => later - earlier);

    private long[] FindSteps()
    {
        Dictionary<long, long> records = [];
        var (step, run) = (0L, 0);
        foreach (var interval in Intervals().Where(interval => interval > 0))
        {
            run = interval == step ? run + 1 : 1;
            step = interval;
            if (run >= ShortestRun)
                records[step] = records.GetValueOrDefault(step) + (run == ShortestRun ? ShortestRun : 1);
        }
        var duration = records.Sum(each => each.Key * each.Value);
        var telling = records.Where(each =>
            each.Value >= LeastShare * Count || each.Key * each.Value >= LeastShare * duration
        );
        return [.. telling.OrderByDescending(each => each.Value).Select(each => each.Key)];
    }
}
