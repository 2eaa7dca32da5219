namespace WindIslands.Formats.Tables;

/// <summary>A header, and where it stands.</summary>
/// <param name="Header">Its columns.</param>
/// <param name="Rows">It and its rows of units as they were written, by which a repeat of them is known.</param>
/// <param name="LastLine">The line of the last of those.</param>
internal sealed record HeaderRow(Header Header, string[][] Rows, long LastLine)
{
    /// <summary>With a row below it that says more of each column.</summary>
    public HeaderRow With(string[] cells, long line, Func<Heading, string, Heading> amend) =>
        new(Header.With(cells, amend), [.. Rows, cells], line);
}
