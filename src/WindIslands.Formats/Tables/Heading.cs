using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace WindIslands.Formats.Tables;

/// <summary>A column's title taken apart: "Wind speed 80 m avg [m/s]" is "speed" in "m/s" at height 80.</summary>
internal sealed partial record Heading(int Index, string Text, string Name, string? Unit, double? Height)
{
    /// <summary>As in "metres per second".</summary>
    private const int MostWordsInUnit = 3;

    /// <summary>Words that do not change what a column holds.</summary>
    private static readonly HashSet<string> Fillers =
    [
        .. "wind avg average mean at in of hub height weibull parameter param factor bin electrical".Split(' '),
        .. "utm wgs etrs zone coord coordinate pos position point relative rel curve value values".Split(' '),
    ];

    public static Heading Of(int index, string text)
    {
        var title = MessageText.Shorten(text, MessageText.SentenceLength);
        var plain = title.Normalize(NormalizationForm.FormKC).ToLowerInvariant();
        var height = HeightIn(plain);
        var rest = HeightPattern().Replace(plain, " ", count: 1);

        // Brackets may hold a remark instead of a unit. One about a statistic makes it another quantity.
        var remarks = BracketPattern().Matches(rest).Select(match => match.Groups[1].Value.Trim()).ToList();
        if (remarks.Any(StatisticPattern().IsMatch))
            return new(index, text, Name: "", Unit: null, height);

        var unbracketed = BracketPattern().Replace(rest, " ");
        var words = WordPattern().Matches(unbracketed).Select(match => match.Value).ToList();
        var unit = UnitAmong(remarks) ?? TakeTrailingUnit(words);
        var name = string.Concat(words.Where(word => !Fillers.Contains(word)));
        return new(index, text, name, unit, height);
    }

    private static double? HeightIn(string title) =>
        HeightPattern().Match(title) is { Success: true } match
            ? double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
            : null;

    /// <summary>A remark with a slash is taken for a unit even if it is unknown, so that it can be refused.</summary>
    private static string? UnitAmong(List<string> remarks) =>
        remarks.Select(Units.Spelled).LastOrDefault(unit => unit is not null)
        ?? remarks.Find(remark => remark.Contains('/'));

    /// <summary>Removes the last words where they spell a unit, but never all of them.</summary>
    private static string? TakeTrailingUnit(List<string> words)
    {
        for (var count = Math.Min(MostWordsInUnit, words.Count - 1); count > 0; count--)
        {
            if (Units.Spelled(string.Concat(words[^count..])) is not { } unit)
                continue;
            words.RemoveRange(words.Count - count, count);
            return unit;
        }
        return null;
    }

    /// <summary>A height such as 80m, with the letter of a mast's boom if it has one.</summary>
    [GeneratedRegex(@"([0-9]{1,3}(?:\.[0-9]+)?) ?m[nesw]?(?![a-z/])")]
    private static partial Regex HeightPattern();

    [GeneratedRegex(@"[\[(]([^\])]*)[\])]")]
    private static partial Regex BracketPattern();

    [GeneratedRegex(@"\b(std|stdev|stddev|sd|max|min|gust)\b")]
    private static partial Regex StatisticPattern();

    [GeneratedRegex(@"\p{L}+|[%°]")]
    private static partial Regex WordPattern();
}
