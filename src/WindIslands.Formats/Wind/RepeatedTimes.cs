using WindIslands.Formats.Sources;
using WindIslands.Formats.Times;

namespace WindIslands.Formats.Wind;

/// <summary>Records that have the same time, as where downloads overlap.</summary>
internal static class RepeatedTimes
{
    /// <summary>Local time repeats an hour each autumn, which is a tenth of this share.</summary>
    private const double HarmlessShare = 0.001;

    /// <summary>Counts equal records once, and shares each time's step among those that are left.</summary>
    /// <param name="areAsGiven">Whether the study or the file says what each record weighs.</param>
    /// <param name="knownCause">The fault to report for unequal ones, if the reader knows a better.</param>
    public static void Settle(
        SeriesRecord[] records,
        Timeline times,
        bool areAsGiven,
        Source source,
        Func<InputException?> knownCause
    )
    {
        var keepsAll = areAsGiven || times.HasDatesAlone;
        var surplus = 0;
        foreach (var (moment, step) in times.Moments())
        {
            var sharing = keepsAll || moment.Count == 1 ? moment.Count : KeepDifferent(records, moment);
            surplus += sharing - 1;
            foreach (var index in moment)
                records[index].Seconds = (float)step / sharing;
        }
        if (surplus <= HarmlessShare * times.Order.Length)
            return;

        var repeats = $"{surplus} of {times.Order.Length} records repeat the time of another";
        if (knownCause() is { } fault)
            source.Reading.Refuse(fault);
        else if (!keepsAll)
            source.Refuse(
                $"{repeats} with other values. Keep one place, height or instrument with wind.where, "
                    + "or let every record count.",
                WindKeys.Weighting,
                WindKeys.Records
            );
        else if (!times.HasDatesAlone)
            source.Warn($"{repeats}, and each counts.");
    }

    /// <returns>How many are left, and at least one.</returns>
    private static int KeepDifferent(SeriesRecord[] records, ArraySegment<int> moment)
    {
        HashSet<(double Speed, double Direction)> seen = [];
        foreach (var index in moment)
        {
            ref var record = ref records[index];
            if (record.IsUsed && !seen.Add((record.Speed, record.Direction)))
                record.Use = RecordUse.Repeated;
        }
        return Math.Max(1, seen.Count);
    }
}
