using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Tables;

/// <summary>The current row of a table. It moves on with the table, so it is read and not kept.</summary>
internal sealed class TableRecord(Source source, RowCursor rows, NumberStyle style, int columns)
{
    private const string SurplusRemedy = "Name every column, and quote cells that hold the separator.";
    private const double DegreesPerRadian = 180 / Math.PI;

    /// <summary>The sign of the numbers so far in each column of degrees west or south.</summary>
    private readonly Dictionary<int, int> _signs = [];

    public long Line => rows.Line;

    /// <summary>True where an empty cell has shifted the others, which spaces cannot show.</summary>
    public bool IsShifted => rows is SpacedRows && rows.Count != columns;

    /// <summary>True where cells lie beyond the header, as unquoted decimal commas make them.</summary>
    private bool HasSurplusCells => rows.Count > columns && (rows is SpacedRows || NumberStyle.IsNumber(rows[columns]));

    /// <summary>True where the row stops before a column, as the last one of a file that was cut off does.</summary>
    public bool EndsBefore(Heading column) => rows.Count <= column.Index;

    public string Text(Heading column) => rows[column.Index];

    /// <summary>What stands for a whole in the cell: 100 where its header alone says per cent, else 1.</summary>
    public int Whole(Heading column) => column.Unit == "%" && !rows.ShowsPerCent(column.Index) ? 100 : 1;

    /// <summary>The cell's number as it stands, or null. It is never at fault.</summary>
    public double? NumberIfPlain(Heading column) => rows.StoredNumber(column.Index) ?? style.Parse(Text(column));

    /// <summary>The cell's number, or null where it holds anything else.</summary>
    public double? NumberOrGap(Heading column)
    {
        var value = WrittenNumber(column);
        return column.IsWestOrSouth && value is { } degrees ? EastOrNorth(column, degrees) : value;
    }

    /// <summary>Degrees from a number or a compass point, or null.</summary>
    public double? DirectionOrGap(Heading column)
    {
        if (NumberOrGap(column) is not { } angle)
            return CompassPoints.Degrees(Text(column));
        return column.Unit == "radians" ? angle * DegreesPerRadian : angle;
    }

    public double Direction(Heading column) => Checked(column, DirectionOrGap(column), ValidRanges.Direction);

    public double Number(Heading column, ValueRange range) => Checked(column, NumberOrGap(column), range);

    /// <summary>Like <see cref="Number"/>, but null for an empty cell or a dash.</summary>
    public double? OptionalNumber(Heading column, ValueRange range)
    {
        var isBlank = Text(column) is "" or "-" or "–";
        return isBlank && !IsShifted ? null : Number(column, range);
    }

    /// <summary>For a row of text, in which a separator without quotes would cut a cell short.</summary>
    public void RefuseSurplusCells()
    {
        if (IsShifted || rows.Cells().Skip(columns).Any(cell => cell != ""))
            throw WrongCellCount(SurplusRemedy);
    }

    public InputException Fault(string cause) => source.File.Fault(rows.Line, cause);

    private double? WrittenNumber(Heading column)
    {
        if (rows.StoredNumber(column.Index) is { } stored)
            return double.IsFinite(stored) ? stored : null;
        if (HasSurplusCells)
            throw WrongCellCount(SurplusRemedy);

        var text = Text(column);
        var value = style.Parse(text);
        if (value is null && NumberStyle.IsAmbiguous(text))
            throw Fault(
                    $"the comma in '{text}' may mark decimals or thousands. Set {source.Key}.decimal to comma or point."
                )
                .SettledBy($"{source.Key}.decimal", "comma");
        return value;
    }

    /// <summary>
    /// Under "°W", people write both 7.6 and -7.6 for a place in the west. Only a mixture is unclear.
    /// </summary>
    private double EastOrNorth(Heading column, double degrees)
    {
        var sign = Math.Sign(degrees);
        if (sign != 0 && !_signs.TryAdd(column.Index, sign) && _signs[column.Index] != sign)
            throw Fault($"'{column.Text}' has numbers of both signs. Give degrees east and north, and head them so.");
        return -Math.Abs(degrees);
    }

    private double Checked(Heading column, double? value, ValueRange range)
    {
        if (IsShifted)
            throw WrongCellCount("Fill every cell, or separate by commas.");
        if (value is not { } number)
            throw NoNumber(column);
        if (range.Contains(number))
            return number;
        var flaw = number < 0 && range.Minimum >= 0 ? "negative" : "out of range";
        throw Fault($"{number} under '{column.Text}' is {flaw}. Give a number {range}.");
    }

    private InputException NoNumber(Heading column)
    {
        var text = MessageText.Shorten(Text(column));
        return text == ""
            ? Fault($"'{column.Text}' has no value. Fill it in; if the file was cut off, export it again.")
            : Fault($"'{text}' under '{column.Text}' is not a number. Correct it or remove the row.");
    }

    private InputException WrongCellCount(string remedy) =>
        Fault($"the row has {rows.Count} cells and the header {columns}. {remedy}");
}
