namespace WindIslands.Formats.Times;

/// <summary>
/// The records of a series in order of time, and how long each lasts. A record is known by its index.
/// </summary>
internal sealed class Timeline
{
    public const long Undated = -1;

    /// <summary>The local median of the intervals takes in so many on either side.</summary>
    private const int Neighbours = 5;

    /// <summary>A step is named if it has this share of the records.</summary>
    private const double LeastShare = 0.02;

    private readonly List<long> _times;

    /// <summary>Where each different time starts in <see cref="Order"/>, and where the last ends.</summary>
    private readonly int[] _starts;

    private readonly long[] _steps;

    /// <param name="times">Of each record, in seconds. At least one has a date.</param>
    public Timeline(List<long> times)
    {
        _times = times;
        Order = [.. Enumerable.Range(0, times.Count).Where(record => times[record] != Undated).OrderBy(TimeOf)];
        var starts = Enumerable.Range(0, Order.Length).Where(at => at == 0 || TimeAt(at) != TimeAt(at - 1));
        _starts = [.. starts, Order.Length];
        long[] intervals = [.. _starts[1..^1].Select(at => TimeAt(at) - TimeAt(at - 1))];
        _steps = [.. Enumerable.Range(0, Count).Select(moment => StepOf(moment, intervals))];
        UsualStep = _steps.Order().ElementAt(Count / 2);
        HasDatesAlone = Count * 4L <= Order.Length && Order.All(record => times[record] % Timestamp.SecondsPerDay == 0);
    }

    /// <summary>The records that have a date, from the earliest.</summary>
    public int[] Order { get; }

    /// <summary>Of different times.</summary>
    public int Count => _starts.Length - 1;

    /// <summary>The median, in seconds.</summary>
    public long UsualStep { get; }

    /// <summary>Whether a day's several records have no time of day, so that they only seem to repeat.</summary>
    public bool HasDatesAlone { get; }

    public string Period => $"{DateOf(Order[0]):yyyy-MM-dd} to {DateOf(Order[^1]):yyyy-MM-dd}";

    public static string InWords(long seconds) =>
        seconds % Timestamp.SecondsPerHour == 0 ? $"{seconds / Timestamp.SecondsPerHour} h"
        : seconds % 60 == 0 ? $"{seconds / 60} min"
        : $"{seconds} s";

    public DateTime DateOf(int record) => Timestamp.ToDate(TimeOf(record)).Date;

    /// <summary>The records of each different time, and the seconds for which that time stands.</summary>
    public IEnumerable<(ArraySegment<int> Records, long Step)> Moments() =>
        _steps.Select((step, at) => (new ArraySegment<int>(Order, _starts[at], _starts[at + 1] - _starts[at]), step));

    /// <summary>The period, with the steps where there are enough records to show them.</summary>
    public override string ToString()
    {
        var common = _steps
            .CountBy(step => step)
            .Where(each => each.Value > Math.Max(2 * Neighbours, LeastShare * Count));
        var steps = string.Join(" and ", common.Select(each => each.Key).Order().Select(InWords));
        return steps == "" ? Period : $"{Period}, in steps of {steps}";
    }

    /// <summary>
    /// The interval to the next time, but at most the local median, so that no record stands for a gap.
    /// </summary>
    private static long StepOf(int moment, long[] intervals)
    {
        if (intervals.Length == 0)
            return 1;
        var around = intervals.AsSpan(
            Math.Max(0, moment - Neighbours)..Math.Min(intervals.Length, moment + Neighbours + 1)
        );
        Span<long> rising = stackalloc long[around.Length];
        around.CopyTo(rising);
        rising.Sort();
        var median = rising[(rising.Length - 1) / 2];
        return moment < intervals.Length ? Math.Min(intervals[moment], median) : median;
    }

    private long TimeOf(int record) => _times[record];

    private long TimeAt(int place) => _times[Order[place]];
}
