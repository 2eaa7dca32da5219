using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Tables;

/// <summary>A source's <c>where</c>, for one pass through a table.</summary>
internal sealed class RowFilter(Source source, Header header)
{
    private const int ValuesShown = 20;

    private readonly (Condition Condition, Heading Column, HashSet<string> Seen)[] _tests =
    [
        .. Condition.AllOf(source).Select(condition => (condition, header.ColumnOf(condition), new HashSet<string>())),
    ];

    public bool Keeps(TableRecord record)
    {
        foreach (var (condition, column, seen) in _tests)
        {
            var text = FormulaGuard.Remove(record.Text(column));
            if (seen.Count < ValuesShown)
                seen.Add(text);
            if (!condition.IsMetBy(text, record.NumberIfPlain(column)))
                return false;
        }
        return true;
    }

    /// <summary>Blames the last condition that any row reached. Null where there was no row to keep.</summary>
    public InputException? NothingKept() =>
        _tests.LastOrDefault(test => test.Seen.Count > 0) is ({ } last, _, var seen)
            ? last.NothingKept(source.File, seen)
            : null;
}
