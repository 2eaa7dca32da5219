using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Formats.Times;
using static WindIslands.Formats.Tables.Quantity;

namespace WindIslands.Formats.Wind;

/// <summary>Wind from a table: a rose, a probability table, a matrix or a time series, as its header shows.</summary>
internal sealed class TabularWind : TableFormat, IWindFormat
{
    private static readonly Dictionary<Quantity, (string, string)> UnitKeys = new()
    {
        [Speed] = ("unit", "m/s"),
        [Eastward] = ("unit", "m/s"),
        [Northward] = ("unit", "m/s"),
        [WeibullA] = ("unit", "m/s"),
        [Direction] = (WindKeys.DirectionUnit, DirectionUnit.Degrees),
    };

    public WindData Read(Source source, WindSettings settings)
    {
        settings.MarkUsed("where", "columns", "speed", "direction");
        Table table;
        try
        {
            table = TableFinder.Find(source, QueryFor(source));
        }
        catch (InputException)
        {
            if (WindMatrix.Find(source) is { } matrix)
                return matrix.Read(settings);
            throw;
        }

        var sheet = new WindSheet(source, table, settings);
        return Read(sheet) with { Location = WindOrigin.Of(sheet) };
    }

    private static WindData Read(WindSheet sheet)
    {
        var header = sheet.Header;
        var timeOf = TimeColumns.Find(sheet.Table);
        var isTimed = timeOf is not null || header.Has(Time);
        var isWeibull = header.Has(WeibullA, WeibullK) && !(isTimed && header.Has(Speed));
        var rose = new TabularRose(sheet, sheet.Settings);
        if (isWeibull && header.Has(Direction, Frequency))
            return rose.ReadWeibull();
        if (header.Has(Direction, Speed, Frequency) && !isTimed && !TabularSeries.HasComponents(header))
            return rose.ReadBySpeed() ?? TabularSeries.Read(sheet, timeOf: null);
        if (isWeibull)
            throw sheet.Source.File.Fault(
                "it has Weibull columns but none of frequencies. Name that with wind.columns.frequency."
            );
        return TabularSeries.Read(sheet, timeOf);
    }

    private static TableQuery QueryFor(Source source)
    {
        Dictionary<Quantity, string> keys = new() { [Speed] = "speed", [Direction] = "direction" };
        var chosen = keys.Values.Select(key => source.Settings[key]?.Text).OfType<string>().ToList();
        var remedy =
            chosen.Count > 0
                ? $"wind.speed and wind.direction must name columns of the file, but are {MessageText.Quoted(chosen)}."
                : "Head the columns direction, frequency, A, k; or direction, speed, probability; "
                    + "or name them with wind.speed, wind.direction and wind.columns.";
        return new(Accepts, remedy) { ColumnKeys = keys, UnitKeys = UnitKeys };

        static bool Accepts(Header header) =>
            header.Has(Direction, WeibullA, WeibullK)
            || header.Has(Direction, Speed)
            || TabularSeries.HasComponents(header);
    }
}
