using WindIslands.Farm.Wind;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using static WindIslands.Formats.Tables.Quantity;

namespace WindIslands.Formats.Wind;

/// <summary>Wind from a table: a Weibull rose, a probability table or a time series, as its header shows.</summary>
internal sealed class TabularWind : IWindFormat
{
    /// <summary>Fewer rows than this, with no times, may be a probability table whose column was not known.</summary>
    private const int ConvincingRecords = 1000;

    /// <summary>A smaller number after a column's name counts sensors, and is no height.</summary>
    private const int LowestHeightInName = 10;

    private static readonly ValueRange WindySectorA = ValidRanges.WindSpeed with { Minimum = 0.01 };

    public string Name => TableFinder.FormatName;

    public bool Recognises(InputFile file) => TableFinder.Recognises(file);

    public WindData Read(Source source, WindSettings settings)
    {
        var table = TableFinder.Find(source, QueryFor(source));
        var header = table.Header;
        if (IsRose(header) && !header.Has(Time))
            return ReadRose(source, table, settings);
        if (header.Has(Direction, Speed, Frequency) && !header.Has(Time))
            return ReadCases(source, table, settings);
        if (header.Has(WeibullA, WeibullK))
            throw source.File.Fault("it has Weibull columns but none of frequencies. Head that column 'frequency'.");
        return ReadSeries(source, table, settings);
    }

    private static TableQuery QueryFor(Source source)
    {
        Dictionary<Quantity, string> keys = new() { [Speed] = "speed", [Direction] = "direction" };
        var chosen = keys.Values.Select(key => source.Settings[key]?.Text).OfType<string>().ToList();
        var remedy =
            chosen.Count > 0
                ? $"wind.speed and wind.direction must name columns of the file, but are {MessageText.Quoted(chosen)}."
                : "Head the columns direction, frequency, A, k; or direction, speed, probability; "
                    + "or name a time series' columns with wind.speed and wind.direction.";
        return new(Accepts, remedy) { ColumnKeys = keys };

        bool Accepts(Header header) =>
            IsRose(header) || header.Has(Direction, Speed) || (chosen.Count == 0 && header.Has(Eastward, Northward));
    }

    private static bool IsRose(Header header) => header.Has(Direction, Frequency, WeibullA, WeibullK);

    private static WindData ReadRose(Source source, Table table, WindSettings settings)
    {
        source.Assume("form", "Weibull rose");
        var direction = table.Header.Column(Direction);
        var frequency = table.Header.Column(Frequency);
        var a = table.Header.Column(WeibullA);
        var k = table.Header.Column(WeibullK);
        var factor = settings.SpeedFactor(a.Unit, a.Height);
        List<RoseSector> rose = [];
        foreach (var record in table.Records())
        {
            // An empty sector may leave A and k blank.
            var share = record.Number(frequency, ValidRanges.Frequency);
            var weibull = share > 0 ? WeibullOf(record) : default;
            rose.Add(new(record.Direction(direction), share, weibull));
        }
        var data = WrittenRose.Of(rose, settings, source.File.Fault);
        return data with { ReadTurbulence = () => TabularTurbulence.Read(source, table, speedFactor: null) };

        Weibull WeibullOf(TableRecord record) =>
            new(record.Number(a, WindySectorA) * factor, record.Number(k, ValidRanges.WeibullK));
    }

    private static WindData ReadCases(Source source, Table table, WindSettings settings)
    {
        source.Assume("form", "probability table");
        var direction = table.Header.Column(Direction);
        var speed = table.Header.Column(Speed);
        var frequency = table.Header.Column(Frequency);
        var factor = settings.SpeedFactor(speed.Unit, speed.Height);
        var data = ProbabilityTable.Of([.. table.Records().Select(RowOf)], settings, source.File.Fault);
        return data with { ReadTurbulence = () => TabularTurbulence.Read(source, table, factor) };

        ProbabilityRow RowOf(TableRecord record) =>
            new(
                record.Direction(direction),
                record.Number(speed, ValidRanges.WindSpeed) * factor,
                record.Number(frequency, ValidRanges.Frequency)
            );
    }

    private static WindData ReadSeries(Source source, Table table, WindSettings settings)
    {
        var header = table.Header;
        var series = header.Has(Direction, Speed)
            ? ReadPolarSeries(source, table, settings)
            : ReadComponentSeries(source, table, settings);
        if (!header.Has(Time) && series.Records < ConvincingRecords)
            source.Warn(
                "it has no column of probabilities or of times, so each row was taken as one record of a time series."
            );
        double? factor = header.Has(Direction, Speed) ? series.SpeedFactor : null;
        return series.ToTable() with { ReadTurbulence = () => TabularTurbulence.Read(source, table, factor) };
    }

    private static TimeSeries ReadPolarSeries(Source source, Table table, WindSettings settings)
    {
        var speed = table.Header.Column(Speed);
        var direction = table.Header.Column(Direction);
        var series = SeriesOf(speed, source, settings);
        foreach (var record in WholeRecords(table, series))
            series.Add(record.DirectionOrGap(direction), record.NumberOrGap(speed));
        return series;
    }

    private static TimeSeries ReadComponentSeries(Source source, Table table, WindSettings settings)
    {
        var u = table.Header.Column(Eastward);
        var v = table.Header.Column(Northward);
        var series = SeriesOf(u, source, settings);
        foreach (var record in WholeRecords(table, series))
            series.AddComponents(record.NumberOrGap(u), record.NumberOrGap(v));
        return series;
    }

    /// <summary>The records whose cells are under their titles. The others count as gaps in the series.</summary>
    private static IEnumerable<TableRecord> WholeRecords(Table table, TimeSeries series)
    {
        foreach (var record in table.Records(limit: long.MaxValue))
        {
            if (record.IsShifted)
                series.AddGap();
            else
                yield return record;
        }
    }

    private static TimeSeries SeriesOf(Heading speed, Source source, WindSettings settings) =>
        new(
            source,
            settings,
            settings.UnitFactor(speed.Unit),
            settings.ShearFactor(speed.Height ?? HeightInName(speed))
        );

    /// <summary>Reanalyses put the height straight after the name: u100, WS50.</summary>
    private static double? HeightInName(Heading column)
    {
        var nameLength = Math.Min(column.Name.Length, column.Text.Length);
        var suffix = column.Text[nameLength..].TrimStart('_');
        return int.TryParse(suffix, out var metres) && metres >= LowestHeightInName ? metres : null;
    }
}
