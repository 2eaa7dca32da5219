using WindIslands.Farm.Wind;
using WindIslands.Formats.Tables;
using static WindIslands.Formats.Tables.Quantity;

namespace WindIslands.Formats.Wind;

/// <summary>Wind from a text table or a workbook: a Weibull rose, a probability table or a time series, as its header shows.</summary>
internal static class WindTables
{
    private const double LargestFrequency = 1e15;

    public static WindTable Read(Source source, WindSettings settings)
    {
        var chosen = new[] { source.Settings["speed"], source.Settings["direction"] }
            .OfType<Yaml.Node>()
            .Select(name => name.Text)
            .ToList();
        var table = TableFinder.Open(
            source,
            header =>
                IsRose(header)
                || header.Has(Direction, Speed)
                || (chosen.Count == 0 && header.Has(Eastward, Northward)),
            chosen.Count > 0
                ? $"wind.speed and wind.direction must name columns of the file, but are {Wording.Quoted(chosen)}."
                : "Head the columns direction, frequency, A, k; or direction, speed, probability; or name a time series' columns "
                    + "with wind.speed and wind.direction."
        );

        var header = table.Header;
        if (IsRose(header) && !header.Has(Time))
            return ReadRose(source, table, settings);
        if (header.Has(Direction, Speed, Frequency) && !header.Has(Time))
            return ReadCases(source, table, settings);
        if (header.Has(Scale, Shape))
            throw source.File.Fault("it has Weibull columns but none of frequencies. Head that column 'frequency'.");
        return ReadSeries(source, table, settings);
    }

    private static bool IsRose(Header header) => header.Has(Direction, Frequency, Scale, Shape);

    private static WindTable ReadRose(Source source, Table table, WindSettings settings)
    {
        source.Assume("form", "Weibull rose");
        var header = table.Header;
        var (direction, frequency, a, k) = (
            header.Column(Direction),
            header.Column(Frequency),
            header.Column(Scale),
            header.Column(Shape)
        );
        var factor = settings.Unit(a.Unit) * settings.Lift(a.Height);
        List<RoseSector> rose = [];
        foreach (var record in table.Records())
        {
            var share = record.Number(frequency, 0, LargestFrequency);
            Weibull weibull =
                share > 0
                    ? new(record.Number(a, 0.01, WindSettings.FastestSpeed) * factor, record.Number(k, 0.1, 100))
                    : default;
            rose.Add(new(record.Direction(direction), share, weibull));
        }
        return settings.Weibulls(rose, source.File.Fault);
    }

    private static WindTable ReadCases(Source source, Table table, WindSettings settings)
    {
        source.Assume("form", "probability table");
        var (direction, speed, frequency) = (
            table.Header.Column(Direction),
            table.Header.Column(Speed),
            table.Header.Column(Frequency)
        );
        var factor = settings.Unit(speed.Unit) * settings.Lift(speed.Height);
        var cases = table
            .Records()
            .Select(record =>
                (
                    record.Direction(direction),
                    record.Number(speed, 0, WindSettings.FastestSpeed) * factor,
                    record.Number(frequency, 0, LargestFrequency)
                )
            );
        return settings.Cases([.. cases], source.File.Fault);
    }

    private static WindTable ReadSeries(Source source, Table table, WindSettings settings)
    {
        var header = table.Header;
        var isPolar = header.Has(Direction, Speed);
        var (first, second) = isPolar
            ? (header.Column(Speed), header.Column(Direction))
            : (header.Column(Eastward), header.Column(Northward));
        var series = new TimeSeries(
            source,
            settings,
            settings.Unit(first.Unit),
            settings.Lift(first.Height ?? HeightInName(first))
        );
        foreach (var record in table.Records(long.MaxValue))
        {
            if (record.IsShifted)
                series.Add(null, null);
            else if (isPolar)
                series.Add(record.MeasuredDirection(second), record.Measured(first));
            else
                series.AddComponents(record.Measured(first), record.Measured(second));
        }
        if (!header.Has(Time) && series.Records < 1000)
            source.Warn(
                "it has no column of probabilities or of times, so each row was taken as one record of a time series."
            );
        return series.Table();
    }

    /// <summary>Reanalyses put the height straight after the name: u100, WS50.</summary>
    private static double? HeightInName(Heading column) =>
        int.TryParse(
            column.Text.AsSpan(Math.Min(column.Name.Length, column.Text.Length)).TrimStart('_'),
            out var metres
        )
        && metres >= 10
            ? metres
            : null;
}
