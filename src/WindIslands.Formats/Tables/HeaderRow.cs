namespace WindIslands.Formats.Tables;

/// <summary>A header, and where it stands.</summary>
/// <param name="Header">Its columns.</param>
/// <param name="Cells">The row as it was written, by which a repeat of it is known.</param>
/// <param name="LastLine">Its line, or that of the row of units below it.</param>
internal sealed record HeaderRow(Header Header, string[] Cells, long LastLine);
