using System.Globalization;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Times;

/// <summary>Says what period a series covers, and warns where its records are no fair sample of a year.</summary>
internal static class TimelineCheck
{
    /// <summary>Fewer records than this are a test case, which nobody takes for a climate.</summary>
    private const int FewestForClimate = 24;

    /// <summary>Local time repeats an hour each autumn, which is a tenth of this share.</summary>
    private const double HarmlessRepeats = 0.001;

    /// <summary>The seasons are uneven where one month has less than this of another's records per day.</summary>
    private const double EvenRatio = 0.7;

    /// <summary>A month with records on fewer days than this is too thin to stand for a twelfth of the year.</summary>
    private const int FewestDays = 7;

    private const int CommonYear = 2001;
    private const string Remedy = "set wind.weighting to months.";

    public static bool HasRepeats(Timeline times) => times.Repeats > HarmlessRepeats * times.Count;

    public static void Run(Timeline times, bool weighsMonths, Source source)
    {
        var steps = string.Join(" and ", times.Steps.Select(Timeline.InWords));
        source.Assume("period", steps == "" ? times.Period : $"{times.Period}, in steps of {steps}");
        if (HasRepeats(times))
            source.Warn(
                $"{times.Repeats} of {times.Count} records repeat the time of another, and count twice. "
                    + "Remove them, or keep one place or height with wind.where."
            );
        if (times.Steps.Length > 1 && !weighsMonths)
            source.Warn(
                $"its time steps are mixed ({steps}), and every record weighs the same. Resample it, or {Remedy}"
            );
        if (times.Count >= FewestForClimate)
            CheckSeasons(times, weighsMonths, source);
    }

    private static void CheckSeasons(Timeline times, bool weighsMonths, Source source)
    {
        int[] months = [.. Enumerable.Range(0, Timeline.MonthsPerYear)];
        var thin = Array.FindAll(months, month => times.DaysByMonth[month] < FewestDays);
        var isSparse = times.DaysByMonth.Min() > 0 && times.DaysByMonth.Max() < FewestDays;
        if (thin.Length > 0 && !isSparse)
        {
            var lacking = thin.Length == months.Length ? "any month" : string.Join(", ", thin.Select(NameOf));
            source.Warn(
                $"it runs from {times.Period} and has less than a week of {lacking}, "
                    + "so its energy is not that of all seasons. Give whole years."
            );
            return;
        }

        var (least, most) = (months.MinBy(RecordsPerDay), months.MaxBy(RecordsPerDay));
        if (!weighsMonths && RecordsPerDay(least) < EvenRatio * RecordsPerDay(most))
            source.Warn(
                $"it runs from {times.Period} and covers the seasons unevenly: {NameOf(most)} weighs "
                    + $"{RecordsPerDay(most) / RecordsPerDay(least):0.#} times as much as {NameOf(least)}. "
                    + $"Give whole years, or {Remedy}"
            );

        double RecordsPerDay(int month) =>
            (double)times.RecordsByMonth[month] / DateTime.DaysInMonth(CommonYear, month + 1);
    }

    private static string NameOf(int month) => DateTimeFormatInfo.InvariantInfo.AbbreviatedMonthNames[month];
}
