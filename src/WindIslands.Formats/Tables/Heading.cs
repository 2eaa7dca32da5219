using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace WindIslands.Formats.Tables;

/// <summary>A column's title taken apart: "Wind speed 80 m avg [m/s]" is "speed" in "m/s" at height 80.</summary>
internal sealed partial record Heading(int Index, string Text, string Name, string? Unit, double? Height)
{
    /// <summary>As in "metres per second".</summary>
    private const int MostWordsInUnit = 3;

    /// <summary>Words that do not change what a column holds, unless the title has no others.</summary>
    private static readonly HashSet<string> Fillers =
    [
        .. "wind avg average mean at in of hub height weibull parameter param factor bin electrical".Split(' '),
        .. "utm wgs etrs zone coord coordinate pos position point relative rel curve value values".Split(' '),
    ];

    /// <summary>Those in its brackets, and those below it in rows of units.</summary>
    public IReadOnlyList<Remark> Remarks { get; private init; } = [];

    /// <summary>Whether it holds degrees west or south, which are read as negative.</summary>
    public bool IsWestOrSouth { get; init; }

    /// <summary>Whether it is headed as a pure number, as in "Power [-]".</summary>
    public bool IsDimensionless => Remarks.Any(remark => remark.SaysNoUnit);

    /// <summary>Whether it holds a maximum, a standard deviation or the like, and no mean.</summary>
    public bool IsStatistic =>
        Remarks.Any(remark => remark.IsStatistic) || StatisticPattern().IsMatch(WithoutMinutes(Plain(Text)));

    /// <summary>Whether it holds the direction in which the wind goes.</summary>
    public bool IsTowards =>
        Name == "todirection" || Remarks.Any(remark => remark.SaysTowards) || new Remark(Text).SaysTowards;

    public static Heading Of(int index, string text)
    {
        // windPRO appends to a title the analyst's label for its height, and after bars a description and limits.
        var title = MessageText.Shorten(text, MessageText.SentenceLength);
        var plain = DensityNote.RemovedFrom(
            Plain(WindProPattern().Match(title) is { Success: true } signal ? signal.Value : title)
        );
        var height = HeightIn(plain);
        var rest = HeightPattern().Replace(plain, " ", count: 1);

        Remark[] remarks = [.. BracketPattern().Matches(rest).Select(match => new Remark(match.Groups[1].Value))];
        if (remarks.Any(remark => remark.IsStatistic))
            return new(index, text, Name: "", UnitAmong(remarks), height) { Remarks = remarks };

        var words = Words(BracketPattern().Replace(rest, " "));
        var unit = UnitAmong(remarks) ?? TakeTrailingUnit(words);
        var telling = words.FindAll(word => !Fillers.Contains(word));
        return new(index, text, string.Concat(telling.Count > 0 ? telling : words), unit, height) { Remarks = remarks };
    }

    public static string Plain(string text) => text.Normalize(NormalizationForm.FormKC).ToLowerInvariant();

    /// <summary>Without an averaging time, whose "min" is no minimum.</summary>
    public static string WithoutMinutes(string plain) => MinutesPattern().Replace(plain, " ");

    public static List<string> Words(string plain) => [.. WordPattern().Matches(plain).Select(match => match.Value)];

    /// <summary>With the cell below it in a row of units.</summary>
    public Heading With(Remark remark) => this with { Unit = remark.Unit ?? Unit, Remarks = [.. Remarks, remark] };

    private static double? HeightIn(string title)
    {
        if (HeightPattern().Match(title) is not { Success: true } match)
            return null;
        var height = double.Parse(match.Groups["number"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        return match.Groups["feet"].Success ? Math.Round(height * Units.MetresPerFoot, 2) : height;
    }

    private static string? UnitAmong(Remark[] remarks)
    {
        string[] units = [.. remarks.Select(remark => remark.Unit).OfType<string>()];
        return units.LastOrDefault(unit => Units.Spelled(unit) == unit) ?? units.FirstOrDefault();
    }

    /// <summary>Removes the last words where they spell a unit, but never all of them.</summary>
    private static string? TakeTrailingUnit(List<string> words)
    {
        for (var count = Math.Min(MostWordsInUnit, words.Count - 1); count > 0; count--)
        {
            // A last word "mn" is a mean, or a boom to the north.
            if (Units.Spelled(string.Concat(words[^count..])) is not { } unit || unit == "MN")
                continue;
            words.RemoveRange(words.Count - count, count);
            return unit;
        }
        return null;
    }

    [GeneratedRegex(@"^[^|]*?UID([^|]*?[0-9] ?m(?![a-z])|[^|]*)")]
    private static partial Regex WindProPattern();

    /// <summary>A height such as 80m, with the bearing of a mast's boom if it has one.</summary>
    [GeneratedRegex(
        @"(?<number>[0-9]{1,3}(?:[.,][0-9]+)?) ?(?:m|(?<feet>ft))(?:_[nesw]{1,3}(?=_avg)|[nesw])?(?![a-z/])"
    )]
    private static partial Regex HeightPattern();

    [GeneratedRegex(@"[\[(]([^\])]*)[\])]")]
    private static partial Regex BracketPattern();

    [GeneratedRegex(@"(?<![0-9])(1|2|5|10|15|30|60)[ _-]?min(ute)?s?(?![a-z])")]
    private static partial Regex MinutesPattern();

    [GeneratedRegex(@"(std|stdev|stddev|sigma|max|maximum|min|minimum|gust|gusts|(?<![a-z])sd)(?![a-z])")]
    private static partial Regex StatisticPattern();

    [GeneratedRegex(@"\p{L}+|[%°]")]
    private static partial Regex WordPattern();
}

/// <summary>The air density that a title gives for a curve, as in "Power [kW] at 1.15 kg/m³".</summary>
internal static partial class DensityNote
{
    public static IEnumerable<double> In(string title) =>
        Pattern()
            .Matches(Heading.Plain(title))
            .Select(note => NumberStyle.Point.Parse(note.Groups["value"].Value.Replace(',', '.'))!.Value);

    /// <summary>So that it is taken neither for a part of the column's name nor for its unit.</summary>
    public static string RemovedFrom(string plain) => Pattern().Replace(plain, " ");

    [GeneratedRegex(
        """
            (air[ _]?)?(density|luftdichte|dichte|rho|ρ) [\s_:=]* ([\[(]?kg\S{2,6})? [\s:=]* (of\s)?
                (?<value>[01][.,][0-9]+) (\s?kg[\s/]?m\^?[-⁻]?[3³])?
            | (?<![0-9.,])(?<value>[01][.,][0-9]+) [\s_\[(]? kg[\s/_]?m\^?[-⁻]?[3³]
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Pattern();
}
