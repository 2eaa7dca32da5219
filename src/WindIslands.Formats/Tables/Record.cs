namespace WindIslands.Formats.Tables;

/// <summary>The current row of a table. It moves on with the table, so it is read and not kept.</summary>
internal sealed class Record(Source source, Rows rows, NumberStyle style, int columns)
{
    public long Line => rows.Line;

    /// <summary>True where the row stops before a column, as the last one of a file that was cut off does.</summary>
    public bool EndsBefore(Heading column) => rows.Count <= column.Index;

    /// <summary>True where an empty cell has shifted the others, which spaces cannot show.</summary>
    public bool IsShifted => rows is SpacedRows && rows.Count != columns;

    public string Text(Heading column) => rows[column.Index];

    /// <summary>The cell's number, or null where it holds anything else.</summary>
    public double? Measured(Heading column)
    {
        if (rows.StoredNumber(column.Index) is { } stored)
            return double.IsFinite(stored) ? stored : null;
        if (rows.Count > columns && (rows is SpacedRows || NumberStyle.Point.Parse(rows[columns]) is not null))
        {
            throw Fault(
                $"the row has {rows.Count} cells and the header {columns}. Name every column, and quote cells that hold the separator."
            );
        }
        var text = Text(column);
        var value = style.Parse(text);
        return value is null && NumberStyle.IsAmbiguous(text)
            ? throw Fault(
                $"the comma in '{text}' may mark decimals or thousands. Set {source.Key}.decimal to comma or point."
            )
            : value;
    }

    /// <summary>Degrees from a number or a compass point, or null.</summary>
    public double? MeasuredDirection(Heading column) =>
        Measured(column) * (column.Unit == "radians" ? 180 / Math.PI : 1) ?? NumberStyle.Compass(Text(column));

    public double Direction(Heading column) => Within(column, MeasuredDirection(column), -360, 360);

    public double Number(Heading column, double minimum, double maximum) =>
        Within(column, Measured(column), minimum, maximum);

    /// <summary>Like <see cref="Number"/>, but null for an empty cell or a dash.</summary>
    public double? Optional(Heading column, double minimum, double maximum) =>
        Text(column) is "" or "-" or "–" && !IsShifted ? null : Number(column, minimum, maximum);

    public InputException Fault(string cause) => source.File.Fault(Line, cause);

    private double Within(Heading column, double? value, double minimum, double maximum) =>
        value switch
        {
            _ when IsShifted => throw Fault(
                $"the row has {rows.Count} cells and the header {columns}. Fill every cell, or separate by commas."
            ),
            null when Text(column) == "" => throw Fault(
                $"'{column.Text}' has no value. Fill it in; if the file was cut off, export it again."
            ),
            null => throw Fault(
                $"'{Wording.Short(Text(column))}' under '{column.Text}' is not a number. Correct it or remove the row."
            ),
            { } number when number >= minimum && number <= maximum => number,
            _ => throw Fault(
                $"{value} under '{column.Text}' is {(value < 0 && minimum >= 0 ? "negative" : "out of range")}. "
                    + $"Give a number from {minimum} to {maximum}."
            ),
        };
}
