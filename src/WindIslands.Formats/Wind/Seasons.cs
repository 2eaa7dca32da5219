using System.Globalization;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Times;

namespace WindIslands.Formats.Wind;

/// <summary>Weighs dated records so that they stand for a year, however unevenly they cover it.</summary>
internal static class Seasons
{
    /// <summary>Fewer records than this are a test case, which nobody takes for a climate.</summary>
    public const int FewestForClimate = 24;

    /// <summary>
    /// A month whose records last fewer days than this is too thin to stand for its part of the year.
    /// </summary>
    private const int FewestDays = 7;

    private const int Months = 12;

    /// <summary>A record weighs its step, over the sum of its calendar month's, times that month's days.</summary>
    public static void Weigh(SeriesRecord[] records, Timeline times, Source source)
    {
        if (times.Order.Length < FewestForClimate)
            return;
        var used = Array.FindAll(times.Order, index => records[index].IsUsed);
        var seconds = new double[Months + 1];
        foreach (var index in used)
            seconds[times.DateOf(index).Month] += records[index].Seconds;
        int[] thin = [.. Enumerable.Range(1, Months).Where(month => IsThin(seconds[month]))];
        if (thin.Length > 0)
        {
            Refuse(thin, records, times, source);
            return;
        }

        // A record that has lost its date keeps the weight of 1, which is about the others' mean.
        var recordsPerDay = used.Length / 365.0;
        foreach (var index in used)
        {
            var (year, month, _) = times.DateOf(index);
            records[index].Weight =
                records[index].Seconds / seconds[month] * DateTime.DaysInMonth(year, month) * recordsPerDay;
        }
        source.Assume(WindKeys.Weighting, "each record by its step, and each calendar month by its days");
    }

    private static bool IsThin(double seconds) => Math.Round(seconds / Timestamp.SecondsPerDay, 1) < FewestDays;

    private static void Refuse(int[] thin, SeriesRecord[] records, Timeline times, Source source)
    {
        var names = thin.Select(DateTimeFormatInfo.InvariantInfo.GetAbbreviatedMonthName);
        var stuck = records.Count(record => record.Use == RecordUse.Stuck);
        var undated = records.Length - times.Order.Length;
        source.Refuse(
            $"it runs from {times.Period} and has less than a week of "
                + (thin.Length == Months ? "any month" : string.Join(", ", names))
                + (stuck > 0 ? $", without the {stuck} records of a stuck anemometer" : "")
                + (undated > 0 ? $", without the {undated} records whose dates cannot be read" : "")
                + ". So its energy is not that of all seasons. Give a whole year, or take the records as they are.",
            WindKeys.Weighting,
            WindKeys.Records
        );
    }
}
