using System.Text.RegularExpressions;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>The columns in which a file marks records as not to be used.</summary>
internal sealed partial class RecordFlags
{
    private const int ValuesShown = 5;

    private readonly Source _source;

    /// <summary>windPRO's, whose meaning is known: anything but zero disables the record.</summary>
    private readonly Heading[] _disabling;

    /// <summary>Those whose meaning is not known, with the values seen in each.</summary>
    private readonly (Heading Column, HashSet<string> Values)[] _unknown;

    /// <param name="sheet">The series.</param>
    /// <param name="used">Its columns of speed and direction.</param>
    public RecordFlags(WindSheet sheet, Heading[] used)
    {
        _source = sheet.Source;
        var header = sheet.Header;
        var chosen = Condition.AllOf(_source).SelectMany(condition => header.Titled(condition.Attribute));
        Heading[] others = [.. header.Headings.Except(chosen).Except(used)];
        _disabling = Array.FindAll(others, column => Disables(column, used));
        _unknown =
        [
            .. others
                .Where(column => FlagPattern().IsMatch(column.Name))
                .Select(column => (column, new HashSet<string>())),
        ];
    }

    public bool Disable(TableRecord record)
    {
        foreach (var (column, values) in _unknown)
        {
            if (values.Count < ValuesShown)
                values.Add(record.Text(column));
        }
        foreach (var column in _disabling)
        {
            if (
                record.Text(column).ToLowerInvariant() is not ("" or "false" or "no")
                && record.NumberIfPlain(column) != 0
            )
                return true;
        }
        return false;
    }

    /// <summary>After the records have been read.</summary>
    public void WarnOfUnknown()
    {
        foreach (var (column, values) in _unknown.Where(flag => flag.Values.Count > 1))
            _source.Warn(
                $"'{column.Text}' marks records as {MessageText.Quoted(values)}, and all were used. "
                    + "Keep the good ones with wind.where."
            );
    }

    private static bool Disables(Heading column, Heading[] used) =>
        column.Name is "disabled" or "timestampstatus"
        || (
            column.Name.StartsWith("samplestatus", StringComparison.Ordinal)
            && used.Any(each => column.Height is null || each.Height == column.Height)
        )
        || used.Any(each => column.Name == $"datastatus{each.Name}" && column.Height == each.Height);

    [GeneratedRegex(
        "^(speed|ws|direction|dir|wd|data)?(qc|qa|quality)?"
            + "(flags?|qc|quality|status|valid|invalid|excluded?|icing|iced)$"
    )]
    private static partial Regex FlagPattern();
}
