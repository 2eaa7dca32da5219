namespace WindIslands.Formats.Tables;

/// <summary>A cursor over the rows of a text file or a worksheet.</summary>
internal abstract class RowCursor : IDisposable
{
    /// <summary>The current row's line in the file, from one.</summary>
    public abstract long Line { get; }

    public abstract int Count { get; }

    /// <summary>A cell's text without surrounding space; empty beyond the row's end.</summary>
    public string this[int column] => column < Count ? Cell(column).Trim() : "";

    public abstract bool Read();

    /// <summary>The value of a cell that is stored as a number, so that no decimal mark has to be guessed.</summary>
    public virtual double? StoredNumber(int column) => null;

    /// <summary>Whether a cell shows a per cent sign, and so is read as a fraction already.</summary>
    public virtual bool ShowsPerCent(int column) => this[column].EndsWith('%');

    public string[] Cells() => [.. Enumerable.Range(0, Count).Select(column => this[column])];

    public abstract void Dispose();

    protected abstract string Cell(int column);
}
