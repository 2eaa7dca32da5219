using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>Looks among the unread columns of a table without times for frequencies under an unknown name.</summary>
internal static class UnreadWeights
{
    /// <summary>Fewer rows than this, with no times, may be a probability table whose column was not known.</summary>
    private const int ConvincingRecords = 1000;

    /// <summary>
    /// A table lists at least this share of its speeds times its directions, even without its empty bins.
    /// </summary>
    private const double LeastFill = 0.5;

    /// <summary>Only a series of weather has such columns.</summary>
    private static readonly string[] WeatherNames = ["temperature", "pressure"];

    public static void Check(WindSheet sheet, Heading speed, Heading direction)
    {
        var header = sheet.Header;
        var isSettled = sheet.Source.Settings[WindKeys.Weighting] is not null || header.IsChosen(Quantity.Frequency);
        if (isSettled || header.Headings.Any(column => WeatherNames.Contains(column.Name)))
            return;

        // A "density" may be one of probability.
        var known = Quantity.All.Except([Quantity.Name, Quantity.Density]).SelectMany(header.Candidates);
        var unread = header
            .Headings.ExceptBy(known.Select(column => column.Index), column => column.Index)
            .Where(column => column is { Unit: null or "%", IsStatistic: false } && !Quantity.Speed.IsNameOf(column))
            .Select(column => (Column: column, Values: new List<double>()))
            .ToList();
        if (unread.Count == 0)
            return;
        List<(double? Speed, double? Direction)> cases = [];
        foreach (var record in sheet.SeriesRecords().Take(Limits.WindCases))
        {
            cases.Add((record.NumberIfPlain(speed), BinLabel.DirectionOf(record.Text(direction))));
            foreach (var (column, values) in unread)
                values.Add(record.NumberIfPlain(column) ?? 0);
        }

        var mayBeTable = cases.Count < ConvincingRecords || AreBins(cases);
        var suspects = unread
            .Where(each => MayBeWeights(each.Values) && (mayBeTable || Frequencies.IsWhole(each.Values.Sum())))
            .OrderByDescending(each => Frequencies.IsWhole(each.Values.Sum()))
            .Select(each => each.Column.Text)
            .ToList();
        if (suspects.Count > 0)
            sheet.Source.Refuse(
                $"it has no times, and {MessageText.Quoted(suspects)} may say how often each row occurs. Name such a "
                    + "column with wind.columns.frequency, or set wind.weighting to records if all weigh the same.",
                "columns.frequency",
                Header.InYaml(suspects[0])
            );
    }

    /// <summary>Not where they are all the same, or only count the rows.</summary>
    private static bool MayBeWeights(List<double> values) =>
        values.TrueForAll(value => value >= 0)
        && values.Exists(value => value != values[0])
        && values.Index().Any(each => each.Item != values[0] + each.Index);

    private static bool AreBins(List<(double? Speed, double? Direction)> cases)
    {
        var speeds = cases.DistinctBy(each => each.Speed).Count();
        var directions = cases.DistinctBy(each => each.Direction).Count();
        return cases.Distinct().Count() == cases.Count && cases.Count >= LeastFill * speeds * directions;
    }
}
