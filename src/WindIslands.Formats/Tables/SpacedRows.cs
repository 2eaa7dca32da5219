using System.Text.RegularExpressions;

namespace WindIslands.Formats.Tables;

/// <summary>Rows whose cells are parted by runs of spaces or tabs.</summary>
internal sealed partial class SpacedRows(InputFile file) : RowCursor
{
    private readonly IEnumerator<string> _lines = TextLines.OfTable(file).GetEnumerator();
    private readonly List<string> _cells = [];
    private long _line;

    public override long Line => _line;

    public override int Count => _cells.Count;

    public bool HasTabs { get; private set; }

    public override bool Read()
    {
        if (!_lines.MoveNext())
            return false;
        var line = _lines.Current;
        _line++;
        HasTabs = line.Contains('\t');
        _cells.Clear();
        foreach (var match in CellPattern().EnumerateMatches(line))
            _cells.Add(line.AsSpan(match.Index, match.Length).Trim('"').ToString());
        return true;
    }

    public override void Dispose() => _lines.Dispose();

    protected override string Cell(int column) => _cells[column];

    [GeneratedRegex(
        """
            "[^"]*"                                             # a quoted cell
            | \d{1,4}[-/.]\d\d?[-/.]\d{1,4}[ ]\d\d?:\d\d\S*     # a date with its time
            | [^\s\[(]+ (?:[ ]?[\[(][^\])]{0,20}[\])])?         # a word, with any unit in brackets after it
            | \S+                                               # anything else
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex CellPattern();
}
