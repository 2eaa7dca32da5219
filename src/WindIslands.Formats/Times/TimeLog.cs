namespace WindIslands.Formats.Times;

/// <summary>
/// Gathers the times of a series under both orders of day and month, until it is clear which is meant.
/// </summary>
internal sealed class TimeLog
{
    private readonly List<long> _dayFirst = [];
    private readonly List<long> _monthFirst = [];

    /// <summary>Whether there were more than the limit, so that the later ones were not kept.</summary>
    public bool IsFull => Math.Max(_dayFirst.Count, _monthFirst.Count) >= Limits.TimedRecords;

    public void Add(Timestamp time)
    {
        if (IsFull)
            return;
        if (time.DayFirst is { } dayFirst)
            _dayFirst.Add(dayFirst);
        if (time.MonthFirst is { } monthFirst)
            _monthFirst.Add(monthFirst);
    }

    /// <summary>
    /// By the order under which more are dates, else by the one that packs them closer. Null for none.
    /// </summary>
    public Timeline? ToTimeline()
    {
        if (_dayFirst.Count + _monthFirst.Count == 0)
            return null;
        var isMonthFirst =
            _monthFirst.Count == _dayFirst.Count
                ? Span(_monthFirst) < Span(_dayFirst)
                : _monthFirst.Count > _dayFirst.Count;
        return new(isMonthFirst ? _monthFirst : _dayFirst, isMonthFirst);
    }

    private static long Span(List<long> times) => times.Max() - times.Min();
}
