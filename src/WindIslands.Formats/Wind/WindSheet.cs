using System.Globalization;
using System.Text.RegularExpressions;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>A table of wind, narrowed to one height, whether its heights are columns or rows.</summary>
internal sealed partial class WindSheet
{
    /// <summary>A smaller number after a column's name counts sensors, and is no height.</summary>
    private const int LowestHeightInName = 10;

    /// <summary>A column with more values than this holds something that was measured, and no levels.</summary>
    private const int MostHeights = 100;

    private readonly Heading? _heightColumn;

    /// <summary>Of the rows that are kept, in metres.</summary>
    private readonly double? _rowHeight;

    public WindSheet(Source source, Table table, WindSettings settings)
    {
        (Source, Table, Settings) = (source, table, settings);
        if (Header.Candidates(Quantity.Height) is not [var column] || HeightsIn(column) is not [_, ..] heights)
            return;
        _heightColumn = Header.Column(Quantity.Height);
        RowHeights = Array.ConvertAll(heights, height => height * MetresPerUnit);
        _rowHeight = settings.ChooseHeight(RowHeights);
    }

    private WindSheet(WindSheet sheet, double rowHeight)
    {
        (Source, Table, RowHeights) = (sheet.Source, sheet.Table, sheet.RowHeights);
        (Settings, _heightColumn, _rowHeight) = (sheet.Settings, sheet._heightColumn, rowHeight);
    }

    /// <summary>In metres. Null where no column tells the height of each row.</summary>
    public double[]? RowHeights { get; }

    public Source Source { get; }

    public Table Table { get; }

    public WindSettings Settings { get; }

    public Header Header => Table.Header;

    private double MetresPerUnit => _heightColumn?.Unit == "ft" ? Units.MetresPerFoot : 1;

    public IEnumerable<TableRecord> Records() => Table.Records().Where(IsAtHeight);

    public IEnumerable<TableRecord> SeriesRecords() => Table.SeriesRecords().Where(IsAtHeight);

    /// <summary>The rows of another height, or this sheet where its heights are columns.</summary>
    public WindSheet At(double height) => _heightColumn is null ? this : new(this, height);

    /// <summary>The column of speeds, or of what stands for them, at the height that the study wants.</summary>
    public Heading Leading(Quantity quantity)
    {
        var column = Header.ColumnOrFirst(quantity, Narrowed(quantity, Settings.ChooseHeight));
        if (!column.IsStatistic)
            return column;
        var doubt = $"'{column.Text}' seems to hold a maximum, a minimum or a deviation";
        if (Header.IsChosen(quantity))
            Source.Warn($"{doubt}, and is used as the mean since {Header.KeyOf(quantity)} names it.");
        else
            Source.Refuse(
                $"{doubt}. Name the column of means with {Header.KeyOf(quantity)}.",
                Header.PartOf(quantity),
                Header.InYaml(column.Text)
            );
        return column;
    }

    /// <summary>The column that was measured nearest to the leading one.</summary>
    public Heading Beside(Heading leading, Quantity quantity) =>
        Header.ColumnOrFirst(quantity, NearestTo(leading, quantity));

    /// <summary>
    /// The same for a column that the study may do without: a doubt is thrown, for the caller to judge.
    /// </summary>
    public Heading OnlyBeside(Heading leading, Quantity quantity) =>
        Header.Column(quantity, NearestTo(leading, quantity));

    public Heading DirectionBeside(Heading leading)
    {
        var column = Beside(leading, Quantity.Direction);
        if (Source.Settings[WindKeys.DirectionUnit] is not null)
            column = column with { Unit = null };
        if (column.Unit is { } unit && (unit is "gon" or "mils" || Units.Spelled(unit) != unit))
            throw Source.File.Fault($"'{column.Text}' is in {unit}. Give the directions in degrees or radians.");
        if (column.IsTowards)
            Source.Assume("directions", $"'{column.Text}' says where the wind goes, so it was turned by 180°");
        return column;
    }

    /// <summary>By its rows, its title or the file's.</summary>
    public double? HeightOf(Heading column) =>
        _rowHeight ?? OwnHeight(column) ?? WindOrigin.HeightOf(Source.File, Header);

    /// <summary>Reanalyses and loggers put the height straight after the name: u100, WS50_Avg.</summary>
    public static double? OwnHeight(Heading column)
    {
        var title = CounterPattern().Replace(Heading.WithoutMinutes(Heading.Plain(column.Text)), "");
        if (column.Height is not null || HeightInNamePattern().Match(title) is not { Success: true } match)
            return column.Height;
        var metres = int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
        return metres >= LowestHeightInName ? metres : null;
    }

    private Heading[] NearestTo(Heading leading, Quantity quantity) =>
        Narrowed(quantity, heights => WindSettings.Nearest(heights, HeightOf(leading) ?? Settings.HubHeight));

    private Heading[] Narrowed(Quantity quantity, Func<double[], double> choose)
    {
        var candidates = Header.Candidates(quantity);
        if (candidates.Any(column => !column.IsStatistic))
            candidates = Array.FindAll(candidates, column => !column.IsStatistic);
        double[] heights = [.. candidates.Select(OwnHeight).OfType<double>()];
        if (heights.Length < candidates.Length || heights.Length < 2)
            return candidates;
        var chosen = choose(heights);
        return Array.FindAll(candidates, column => OwnHeight(column) == chosen);
    }

    /// <summary>A row without a height is kept, to be counted as a gap or refused as the others are.</summary>
    private bool IsAtHeight(TableRecord record) =>
        _heightColumn is null
        || record.NumberIfPlain(_heightColumn) is not { } height
        || height * MetresPerUnit == _rowHeight;

    /// <summary>None where the column holds something that was measured, such as the height of waves.</summary>
    private double[] HeightsIn(Heading column)
    {
        Dictionary<double, long> rows = [];
        foreach (var height in Table.SeriesRecords().Select(record => record.NumberIfPlain(column)).OfType<double>())
        {
            rows[height] = rows.GetValueOrDefault(height) + 1;
            if (rows.Count > MostHeights || height < 0)
                return [];
        }
        if (!rows.Keys.Any(ValidRanges.Height.Contains))
            return [];
        var areRound = rows.Keys.All(height => double.IsInteger(height) && height >= LowestHeightInName);
        var areEquallyCommon = rows.Count == 1 || (rows.Values.Min() > 1 && rows.Values.Min() * 2 >= rows.Values.Max());
        return areRound || areEquallyCommon ? [.. rows.Keys] : [];
    }

    [GeneratedRegex(@"^[\p{L}_ ]+([0-9]{1,3})(?![0-9.]|\p{L})")]
    private static partial Regex HeightInNamePattern();

    /// <summary>The number of a logger's channel, or of anything else that is counted.</summary>
    [GeneratedRegex(@"(?<!\p{L})(ch|chan|channel|kanal|input|port|sensor|logger|mast|wtg|turbine|no|nr|sn)[_ ]?[0-9]+")]
    private static partial Regex CounterPattern();
}
