using System.Text.RegularExpressions;

namespace WindIslands.Formats.Tables;

/// <summary>Rows whose cells are parted by runs of spaces or tabs.</summary>
internal sealed partial class SpacedRows(InputFile file) : Rows
{
    private readonly BoundedLines _text = new(file);
    private readonly List<string> _cells = [];
    private long _line;

    public override long Line => _line;

    public override int Count => _cells.Count;

    public override bool Read()
    {
        if (_text.ReadLine() is not { } line)
            return false;
        _line++;
        _cells.Clear();
        foreach (var match in CellPattern().EnumerateMatches(line))
            _cells.Add(line.AsSpan(match.Index, match.Length).Trim('"').ToString());
        return true;
    }

    public override void Dispose() => _text.Dispose();

    protected override string Cell(int column) => _cells[column];

    /// <summary>A quoted cell, a date with its time, or a word with any unit in brackets after it.</summary>
    [GeneratedRegex(
        """
            "[^"]*"|\d{1,4}[-/.]\d\d?[-/.]\d{1,4}[ ]\d\d?:\d\d\S*|[^\s\[(\x1A]+(?:[ ]?[\[(][^\])]{0,20}[\])])?|[^\s\x1A]+
            """
    )]
    private static partial Regex CellPattern();
}
