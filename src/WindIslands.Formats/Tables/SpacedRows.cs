using System.Text.RegularExpressions;

namespace WindIslands.Formats.Tables;

/// <summary>Rows whose cells are parted by runs of spaces or tabs.</summary>
internal sealed partial class SpacedRows(InputFile file) : RowCursor
{
    private readonly BoundedLines _text = new(file);
    private readonly List<string> _cells = [];
    private long _line;

    public override long Line => _line;

    public override int Count => _cells.Count;

    public bool HasTabs { get; private set; }

    public override bool Read()
    {
        if (_text.ReadLine() is not { } line)
            return false;
        _line++;
        HasTabs = line.Contains('\t');
        _cells.Clear();
        foreach (var match in CellPattern().EnumerateMatches(line))
            _cells.Add(line.AsSpan(match.Index, match.Length).Trim('"').ToString());
        return true;
    }

    public override void Dispose() => _text.Dispose();

    protected override string Cell(int column) => _cells[column];

    [GeneratedRegex(
        """
            "[^"]*"                                             # a quoted cell
            | \d{1,4}[-/.]\d\d?[-/.]\d{1,4}[ ]\d\d?:\d\d\S*     # a date with its time
            | [^\s\[(\x1A]+ (?:[ ]?[\[(][^\])]{0,20}[\])])?     # a word, with any unit in brackets after it
            | [^\s\x1A]+                                        # anything else but an end-of-file mark
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex CellPattern();
}
