namespace WindIslands.Formats.Times;

/// <summary>
/// Gathers the time of each record under both orders of day and month, until it is clear which is meant.
/// </summary>
internal sealed class TimeLog
{
    private readonly List<long> _dayFirst = [];
    private readonly List<long> _monthFirst = [];

    public void Add(Timestamp? time)
    {
        _dayFirst.Add(time?.DayFirst ?? Timeline.Undated);
        _monthFirst.Add(time?.MonthFirst ?? Timeline.Undated);
    }

    /// <summary>
    /// By the order under which more are dates, else by the one that packs them closer. Null for none.
    /// </summary>
    public Timeline? ToTimeline()
    {
        if (!_dayFirst.Exists(IsDate) && !_monthFirst.Exists(IsDate))
            return null;
        return new(new[] { _dayFirst, _monthFirst }.MinBy(times => (-times.Count(IsDate), Span(times)))!);
    }

    private static bool IsDate(long time) => time != Timeline.Undated;

    private static long Span(List<long> times) => times.Max() - times.Where(IsDate).DefaultIfEmpty().Min();
}
