using WindIslands.Farm.Wind;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Times;

namespace WindIslands.Formats.Wind;

/// <summary>Runs of one value, as from an iced cup or vane, or from a gap that was filled with zeros.</summary>
internal static class StuckSensors
{
    /// <summary>
    /// A run has so many records and lasts a day. The longest natural one in three real series was 12 h.
    /// </summary>
    private const int FewestRecords = 6;

    /// <summary>A steady wind stays longer in a wide sector: a day for each so many degrees.</summary>
    private const double DegreesPerDay = 3;

    /// <summary>The step of a series without dates, unless it has a year's hours.</summary>
    private const int LoggersStep = 600;

    /// <summary>Leaves out a stuck cup's records, and takes the direction from a stuck vane's.</summary>
    public static void Screen(SeriesRecord[] records, Timeline? times, Source source, WindSettings settings)
    {
        var stated = settings.Use(WindKeys.Stuck)?.Text;
        if (stated == WindKeys.Keep)
            return;
        var step = records.Length is 8760 or 8784 ? Timestamp.SecondsPerHour : LoggersStep;
        int[] used = [.. (times?.Order ?? Enumerable.Range(0, records.Length)).Where(index => records[index].IsUsed)];
        var cups = InRuns(used, record => record.Speed, days: 1);
        int[] turning = [.. used.Where(index => !cups.Contains(index) && !double.IsNaN(records[index].Direction))];
        var vanes = InRuns(turning, record => record.Direction, Math.Max(1, SectorWidth() / DegreesPerDay));
        if (cups.Count + vanes.Count == 0)
            return;

        var finding = $"{cups.Count + vanes.Count} records are in long runs of the same speed or direction";
        if (vanes.Count == turning.Length)
            source.Refuse(
                $"{finding}, as from a stuck sensor, and no others are left. "
                    + "If the wind is meant to be constant, say so.",
                WindKeys.Stuck,
                WindKeys.Keep
            );
        else if (times is null && stated is null)
            source.Refuse(
                $"{finding}, and it has no dates to tell a stuck sensor from a sorted list. "
                    + "Say whether to drop or to keep them.",
                WindKeys.Stuck,
                WindKeys.Drop
            );
        else
        {
            foreach (var index in cups)
                records[index].Use = RecordUse.Stuck;
            foreach (var index in vanes)
                records[index].Direction = double.NaN;
        }

        double SectorWidth()
        {
            var histogram = new WindHistogram();
            foreach (var index in turning)
                histogram.Add(records[index].Direction, speed: 0);
            return histogram.Resolution().Width;
        }

        HashSet<int> InRuns(int[] order, Func<SeriesRecord, double> valueOf, double days)
        {
            HashSet<int> found = [];
            for (int start = 0, end; start < order.Length; start = end)
            {
                var (value, seconds) = (valueOf(records[order[start]]), 0.0);
                for (end = start; end < order.Length && valueOf(records[order[end]]) == value; end++)
                    seconds += times is null ? step : records[order[end]].Seconds;
                if (end - start >= FewestRecords && seconds >= days * Timestamp.SecondsPerDay)
                    found.UnionWith(order[start..end]);
            }
            return found;
        }
    }
}
