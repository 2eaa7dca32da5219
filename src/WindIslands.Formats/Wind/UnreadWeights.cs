using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>Looks among the unread columns of a table without times for frequencies under an unknown name.</summary>
internal static class UnreadWeights
{
    /// <summary>Fewer rows than this, with no times, may be a probability table whose column was not known.</summary>
    private const int ConvincingRecords = 1000;

    private const int SmallestGrid = 4;
    private const string Remedy = "If a column holds frequencies, name it with wind.columns.frequency.";

    /// <summary>Only a series of weather has such columns.</summary>
    private static readonly string[] WeatherNames = ["temperature", "pressure"];

    public static void Check(WindSheet sheet, Heading speed, Heading direction)
    {
        var header = sheet.Header;
        if (header.Headings.Any(column => WeatherNames.Contains(column.Name)))
            return;

        var known = Quantity
            .All.Where(quantity => quantity != Quantity.Name)
            .SelectMany(header.Candidates)
            .Select(column => column.Index);
        Heading[] unread = [.. header.Headings.ExceptBy(known, column => column.Index)];
        var sums = new double[unread.Length];
        HashSet<(double? Speed, double? Direction)> cases = [];
        var rows = 0;
        foreach (var record in sheet.SeriesRecords().Take(Limits.WindCases))
        {
            rows++;
            cases.Add((record.NumberIfPlain(speed), BinLabel.DirectionOf(record.Text(direction))));
            foreach (var (index, column) in unread.Index())
                sums[index] += record.NumberIfPlain(column) ?? 0;
        }

        var source = sheet.Source;
        var numeric = unread.Where((_, index) => sums[index] > 0).Select(column => column.Text).ToList();
        if (numeric.Count > 0 && cases.Count == rows && IsGrid(cases))
            throw source.File.Fault(
                "its rows list each speed for each direction, so it is no time series, but none of "
                    + $"{MessageText.Quoted(numeric)} is a known name for frequencies. {Remedy}"
            );
        if (Array.FindIndex(sums, Frequencies.IsWhole) is >= 0 and var whole)
            source.Warn(
                $"'{unread[whole].Text}' sums to {sums[whole]:G3}, but was not read, and every row weighs the "
                    + $"same. {Remedy}"
            );
        else if (rows < ConvincingRecords || (cases.Count == rows && IsGrid(cases)))
            source.Warn(
                "it has no column of probabilities or of times, so each row was taken as one record of a time series."
                    + (numeric.Count > 0 ? $" Not read: {MessageText.Quoted(numeric)}. {Remedy}" : "")
            );
    }

    private static bool IsGrid(HashSet<(double? Speed, double? Direction)> cases)
    {
        var speeds = cases.DistinctBy(each => each.Speed).Count();
        var directions = cases.DistinctBy(each => each.Direction).Count();
        return cases.Count >= SmallestGrid
            && Math.Min(speeds, directions) > 1
            && (long)speeds * directions == cases.Count;
    }
}
