using System.Text.RegularExpressions;

namespace WindIslands.Formats.Features.Sqlite;

/// <summary>
/// Reads whole tables of an SQLite file, and runs no SQL. SQLite itself would add a native library for each platform
/// to a package that is otherwise the same everywhere.
/// </summary>
internal sealed partial class SqliteDatabase(Stream stream)
{
    public const string Signature = "SQLite format 3\0";

    private const int SchemaPage = 1;
    private const int SchemaColumns = 5;

    private readonly SqlitePages _pages = new(stream);

    /// <summary>
    /// Each row by its columns' names, in any case. Null where there is no such table, as for a view.
    /// </summary>
    public IEnumerable<OrderedDictionary<string, object?>>? Table(string name)
    {
        foreach (var (_, record) in _pages.Rows(SchemaPage))
        {
            var entry = SqliteRecord.Values(record, SchemaColumns, _pages.Encoding);
            if (
                entry is ["table", string table, _, long root and > 0, string sql]
                && table.Equals(name, StringComparison.OrdinalIgnoreCase)
            )
                return Rows(root, ColumnsIn(sql));
        }
        return null;
    }

    /// <summary>The columns that a CREATE TABLE statement defines.</summary>
    private static Column[] ColumnsIn(string sql)
    {
        List<List<string>> definitions =
        [
            [],
        ];
        var depth = 0;
        foreach (
            var token in TokenPattern()
                .Matches(sql)
                .Select(match => match.Groups["token"].Value)
                .Where(token => token != "")
        )
        {
            if (token is "(" or ")")
                depth += token == "(" ? 1 : -1;
            else if (depth == 1 && token == ",")
                definitions.Add([]);
            else if (depth == 1)
                definitions[^1].Add(token);
        }
        if (definitions.Count > Limits.Columns)
            throw new InvalidDataException("A table has more columns than SQLite allows.");
        return [.. definitions.Where(words => !IsConstraint(words[0])).Select(ColumnOf)];

        static bool IsConstraint(string word) =>
            word.ToUpperInvariant() is "CONSTRAINT" or "PRIMARY" or "UNIQUE" or "CHECK" or "FOREIGN";
    }

    private static Column ColumnOf(List<string> words)
    {
        var name = words[0] is ['"' or '\'' or '`' or '[', .. var inner, var quote]
            ? inner.Replace($"{quote}{quote}", $"{quote}")
            : words[0];
        var rest = words.Skip(1).Select(word => word.ToUpperInvariant()).ToList();
        return new(name, IsRowId: rest is ["INTEGER", ..] && rest.Contains("PRIMARY"));
    }

    private IEnumerable<OrderedDictionary<string, object?>> Rows(long root, Column[] columns)
    {
        foreach (var (id, record) in _pages.Rows(root))
        {
            var row = new OrderedDictionary<string, object?>(StringComparer.OrdinalIgnoreCase);
            foreach (var (column, value) in columns.Zip(SqliteRecord.Values(record, columns.Length, _pages.Encoding)))
                row[column.Name] = column.IsRowId ? value ?? id : value;
            yield return row;
        }
    }

    /// <summary>A comment; or a token: a quoted name or text, a bracket, a comma or a word.</summary>
    [GeneratedRegex(
        """--[^\n]*|/\*.*?\*/|(?<token>("[^"]*")+|('[^']*')+|`[^`]*`|\[[^\]]*\]|[(),]|[^\s(),"'`\[]+)""",
        RegexOptions.Singleline | RegexOptions.NonBacktracking
    )]
    private static partial Regex TokenPattern();

    /// <param name="IsRowId">Whether its value is the row's id, which is not stored again.</param>
    private sealed record Column(string Name, bool IsRowId);
}
