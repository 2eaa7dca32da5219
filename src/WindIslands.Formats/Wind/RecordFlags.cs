using System.Text.RegularExpressions;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>The columns in which a file marks records as not to be used.</summary>
internal sealed partial class RecordFlags
{
    private const int ValuesShown = 5;

    private const string Faults =
        "icing|iced?|frozen|invalid|excluded?|disabled|bad|rejected|faulty?|fail(ed)?|suspect"
        + "|vereist|vereisung|ungültig";

    private const string Approvals = "valid|ok|good|pass(ed)?|included?|gültig";

    private readonly Source _source;
    private readonly Flag[] _flags;

    /// <param name="used">Its columns of speed and direction.</param>
    public RecordFlags(WindSheet sheet, Heading[] used)
    {
        _source = sheet.Source;
        var header = sheet.Header;
        var chosen = Condition.AllOf(_source).SelectMany(condition => header.Titled(condition.Attribute));
        var others = header.Headings.ExceptBy(chosen.Concat(used).Select(each => each.Index), each => each.Index);
        _flags = [.. others.Select(column => FlagOf(column, used)).OfType<Flag>()];
    }

    public bool Disable(TableRecord record)
    {
        foreach (var flag in _flags)
        {
            if (IsBad(flag, record) == true)
                return true;
        }
        return false;
    }

    /// <summary>Refuses a flag that varies among the records that are kept, in a way that is not understood.</summary>
    public void RefuseUnknown(IEnumerable<TableRecord> records)
    {
        foreach (var flag in _flags)
        {
            var kept = records.Where(record => !Disable(record));
            var marks = kept.CountBy(record =>
                    (Text: record.Text(flag.Column), IsKnown: IsBad(flag, record) is not null)
                )
                .OrderByDescending(each => each.Value)
                .Select(each => each.Key)
                .ToList();
            if (marks.Count < 2 || marks.TrueForAll(mark => mark.IsKnown))
                continue;
            var shown = MessageText.Quoted(marks.Take(ValuesShown).Select(mark => mark.Text));
            _source.Refuse(
                $"'{flag.Column.Text}' marks records as {shown}, "
                    + "whose meaning is not known. List the marks of the good ones with wind.where.",
                $"where.{flag.Column.Text}",
                Header.InYaml(marks[0].Text)
            );
        }
    }

    /// <returns>Null where neither the cell nor the column's name tells.</returns>
    private static bool? IsBad(Flag flag, TableRecord record)
    {
        var text = record.Text(flag.Column).ToLowerInvariant();
        bool? isSet = text switch
        {
            "" => flag.SetMeansBad == false ? null : false,
            "false" or "no" or "n" or "nein" or "falsch" => false,
            "true" or "yes" or "y" or "x" or "ja" or "wahr" => true,
            _ => record.NumberIfPlain(flag.Column) is { } number ? number != 0 : null,
        };
        if (isSet is not null && flag.SetMeansBad is not null)
            return isSet == flag.SetMeansBad;
        if (MarkPattern().Match(text) is { Success: true } mark)
            return mark.Groups["fault"].Success;
        return text == "" && flag.SetMeansBad is null ? false : null;
    }

    private static Flag? FlagOf(Heading column, Heading[] used)
    {
        // windPRO has a status for each height and for each signal, in which anything but zero disables the record.
        if (WindProPattern().Match(column.Text) is { Success: true } status)
        {
            var channel = status.Groups["channel"].Value;
            var isOfUsed = used.Any(each => each.Text.Split('|')[0].EndsWith(channel, StringComparison.Ordinal));
            return isOfUsed ? new(column, SetMeansBad: true) : null;
        }

        var heights = used.Select(WindSheet.OwnHeight).OfType<double>().ToList();
        var isOfOtherSensor =
            WindSheet.OwnHeight(column) is { } height && heights.Count > 0 && !heights.Contains(height);
        if (isOfOtherSensor || TitlePattern().Match(column.Name) is not { Success: true } title)
            return null;
        var isKnown = title.Groups["fault"].Success || title.Groups["approval"].Success;
        return new(column, SetMeansBad: isKnown ? title.Groups["fault"].Success : null);
    }

    [GeneratedRegex("^(TimeStamp|Sample|Data)Status(_(?<channel>[^|]+)|(?<!DataStatus)$)")]
    private static partial Regex WindProPattern();

    [GeneratedRegex(
        "^(is|speed|spd|ws|wspd|direction|dir|wd|wdir|data|record|sensor|anem|cup|vane)?(qc|qa|quality|flag)?"
            + $"((?<fault>{Faults})|(?<approval>{Approvals})|flags?|qc|qa|qf|quality|status|errorcode)"
            + "(flags?|code|detected|speed|spd|ws|direction|dir|wd)?$"
    )]
    private static partial Regex TitlePattern();

    [GeneratedRegex($"^((?<fault>{Faults})|{Approvals})$")]
    private static partial Regex MarkPattern();

    /// <param name="SetMeansBad">Null where its name does not tell.</param>
    private sealed record Flag(Heading Column, bool? SetMeansBad);
}
