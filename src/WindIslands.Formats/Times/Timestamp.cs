using System.Globalization;

namespace WindIslands.Formats.Times;

/// <summary>
/// A record's time, in seconds. 01/02/2021 has two readings, and only its neighbours tell which is meant.
/// </summary>
internal readonly record struct Timestamp(long? DayFirst, long? MonthFirst)
{
    public const int SecondsPerHour = 3600;
    public const int SecondsPerDay = 24 * SecondsPerHour;

    private const int FirstYear = 1800;
    private const int LastYear = 2200;

    /// <summary>A year of two digits from this one on is of the last century.</summary>
    private const int CenturyPivot = 70;

    private const int MostFields = 8;

    private static readonly string[] Months = "jan feb mar apr may jun jul aug sep oct nov dec".Split(' ');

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
        Span<Field> fields = stackalloc Field[MostFields];
        var count = Split(text, fields, out var monthName);
        if (count == 0)
            return null;
        if (fields[0].Digits >= "yyyymmdd".Length)
            return OfCompact(fields[0], fields[1..count]);

        var dateFields = monthName is null ? 3 : 2;
        var isClockAlone = fields[0].IsBeforeColon;
        if (count < dateFields || isClockAlone)
            return null;
        var clock = Clock(fields[dateFields..count], text);
        var (first, second, last) = (fields[0], fields[1], fields[dateFields - 1]);
        if (first.Digits == 4)
            return Of(first.Value, monthName ?? second.Value, last.Value, clock);
        var year = last.Digits > 2 ? last.Value : last.Value + (last.Value < CenturyPivot ? 2000 : 1900);
        if (monthName is { } month)
            return Of(year, month, first.Value, clock);
        var either = new Timestamp(
            Seconds(year, second.Value, first.Value, clock),
            Seconds(year, first.Value, second.Value, clock)
        );
        return either == default ? null : either;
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

    /// <summary>20210131, with the time of day in more digits or in fields of its own.</summary>
    private static Timestamp? OfCompact(Field digits, ReadOnlySpan<Field> rest)
    {
        var clockDigits = digits.Digits - "yyyymmdd".Length;
        if (clockDigits is not (0 or 2 or 4 or 6))
            return null;
        var (date, clock) = Math.DivRem(digits.Value, (long)Math.Pow(10, clockDigits));
        var seconds =
            clockDigits == 0 ? Clock(rest, text: "") : Clock([new(clock, clockDigits, IsBeforeColon: false)], text: "");
        return Of(date / 10_000, date / 100 % 100, date % 100, seconds);
    }

    /// <summary>Seconds of the day, from 13:30, 1:30 PM, 1330 or 133000.</summary>
    private static double Clock(ReadOnlySpan<Field> fields, ReadOnlySpan<char> text)
    {
        var (hour, minute, second) = fields switch
        {
            [] => (0L, 0L, 0L),
            [{ Digits: > 4, Value: var all }, ..] => (all / 10_000, all / 100 % 100, all % 100),
            [{ Digits: > 2, Value: var both }, ..] => (both / 100, both % 100, 0),
            [var h, { IsBeforeColon: true } m, var s, ..] => (h.Value, m.Value, s.Value),
            [var h, var m, ..] => (h.Value, m.Value, 0),
            [var h] => (h.Value, 0, 0),
        };
        var isAfternoon = text.EndsWith("pm", StringComparison.OrdinalIgnoreCase);
        if (isAfternoon || text.EndsWith("am", StringComparison.OrdinalIgnoreCase))
            hour = hour % 12 + (isAfternoon ? 12 : 0);
        return hour * SecondsPerHour + minute * 60 + second;
    }

    private static int Split(ReadOnlySpan<char> text, Span<Field> fields, out int? monthName)
    {
        const int mostDigits = 14;
        monthName = null;
        var count = 0;
        for (var at = 0; at < text.Length && count < fields.Length; at++)
        {
            if (count < 2 && char.IsAsciiLetter(text[at]))
                monthName ??= MonthAt(text[at..]);
            if (!char.IsAsciiDigit(text[at]))
                continue;
            var length = text[at..].IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length - at;
            if (length > mostDigits)
                return 0;
            var value = long.Parse(text.Slice(at, length), NumberStyles.None, CultureInfo.InvariantCulture);
            at += length;
            fields[count++] = new(value, length, IsBeforeColon: at < text.Length && text[at] == ':');
            at--;
        }
        return count;
    }

    private static int? MonthAt(ReadOnlySpan<char> text)
    {
        foreach (var (index, name) in Months.Index())
        {
            if (text.StartsWith(name, StringComparison.OrdinalIgnoreCase))
                return index + 1;
        }
        return null;
    }

    /// <summary>A run of digits.</summary>
    private readonly record struct Field(long Value, int Digits, bool IsBeforeColon);
}
