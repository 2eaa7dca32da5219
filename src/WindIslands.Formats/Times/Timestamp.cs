using System.Globalization;
using System.Text.RegularExpressions;

namespace WindIslands.Formats.Times;

/// <summary>
/// A record's time, in seconds. 01/02/2021 has two readings, and only its neighbours tell which is meant.
/// </summary>
internal readonly partial record struct Timestamp(long? DayFirst, long? MonthFirst)
{
    public const int SecondsPerHour = 3600;
    public const int SecondsPerDay = 24 * SecondsPerHour;

    private const int FirstYear = 1800;
    private const int LastYear = 2200;

    private static readonly DateTimeFormatInfo DayFirstOrder = Order("d/M/yyyy");
    private static readonly DateTimeFormatInfo MonthFirstOrder = Order("M/d/yyyy");

    private static readonly string[] IsoForms = ["yyyy-MM-dd", "yyyyMMdd"];

    private static readonly string[] ClockForms =
        "H:m:s.FFFFFFF|H:m|%H|HHmm|HHmmss.FFFFFFF|H.m|H.m.s|h:m tt|h:m:s.FFFFFFF tt|h tt|h:mtt|h:m:stt|htt".Split('|');

    public static Timestamp? Of(double year, double month, double day, double secondOfDay) =>
        Seconds(year, month, day, secondOfDay) is { } seconds ? new(seconds, seconds) : null;

    /// <summary>So many seconds later, or null beyond the years that are read.</summary>
    public Timestamp? Plus(double seconds)
    {
        var sum = DayFirst + Math.Round(seconds);
        return sum >= Seconds(FirstYear, 1, 1, 0) && sum < Seconds(LastYear, 12, 31, SecondsPerDay)
            ? new((long)sum, (long)sum)
            : null;
    }

    public static DateTime ToDate(long seconds) => new(seconds * TimeSpan.TicksPerSecond, DateTimeKind.Unspecified);

    /// <summary>A date in any usual order, perhaps with a time of day. A time zone is passed over.</summary>
    public static Timestamp? Parse(ReadOnlySpan<char> text)
    {
        var date = Find(DatePattern(), ref text);
        var clock = SecondOfDay(Find(ClockPattern(), ref text));
        if (DateOnly.TryParseExact(date, IsoForms, DayFirstOrder, DateTimeStyles.None, out var iso))
            return Of(iso.Year, iso.Month, iso.Day, clock);
        var either = new Timestamp(Read(date, DayFirstOrder), Read(date, MonthFirstOrder));
        return either == default ? null : either;

        long? Read(ReadOnlySpan<char> date, DateTimeFormatInfo order) =>
            DateOnly.TryParse(date, order, out var day) ? Seconds(day.Year, day.Month, day.Day, clock) : null;
    }

    private static long? Seconds(double year, double month, double day, double secondOfDay)
    {
        var isDate =
            year is >= FirstYear and <= LastYear
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth((int)year, (int)month);
        if (!isDate || secondOfDay is not (>= 0 and <= SecondsPerDay))
            return null;
        return (long)new DateOnly((int)year, (int)month, (int)day).DayNumber * SecondsPerDay + (long)secondOfDay;
    }

    /// <summary>Loggers write 1:30 as 130 too, and end a day at 24:00, which .NET does not know.</summary>
    private static double SecondOfDay(ReadOnlySpan<char> clock)
    {
        if (clock.Length is 3 or 5 && !clock.ContainsAnyExceptInRange('0', '9'))
            clock = $"0{clock}";
        if (TimeOnly.TryParseExact(clock, ClockForms, DayFirstOrder, DateTimeStyles.None, out var time))
            return time.ToTimeSpan().TotalSeconds;
        return clock.TrimEnd("0:.") switch
        {
            "" => 0,
            "24" => SecondsPerDay,
            _ => double.NaN,
        };
    }

    /// <summary>The first match, or nothing. The text moves on to what follows it.</summary>
    private static ReadOnlySpan<char> Find(Regex pattern, scoped ref ReadOnlySpan<char> text)
    {
        foreach (var match in pattern.EnumerateMatches(text))
        {
            var found = text.Slice(match.Index, match.Length);
            text = text[(match.Index + match.Length)..];
            return found;
        }
        return [];
    }

    /// <summary>A year of two digits is from 1970 to 2069.</summary>
    private static DateTimeFormatInfo Order(string pattern) =>
        new()
        {
            Calendar = new GregorianCalendar { TwoDigitYearMax = 2069 },
            ShortDatePattern = pattern,
        };

    [GeneratedRegex(
        @"^[0-9]{8}|\b([0-9]{1,4}|[a-z]{3,9})[-/., ]{1,2}([0-9]{1,2}|[a-z]{3,9})[-/., ]{1,2}[0-9]{1,4}|^[0-9]{1,2}[a-z]{3}[0-9]{2,4}",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex DatePattern();

    [GeneratedRegex("[0-9]+([:.][0-9]{1,7})*( ?[ap]m)?", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex ClockPattern();
}
