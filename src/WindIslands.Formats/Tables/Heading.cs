using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace WindIslands.Formats.Tables;

/// <summary>A column's header taken apart: "Wind speed 80 m avg [m/s]" is the name "speed" at height 80 in unit "m/s".</summary>
internal sealed partial record Heading(int Index, string Text, string Name, string? Unit, double? Height)
{
    /// <summary>Words that do not change what a column holds.</summary>
    private static readonly HashSet<string> Fillers =
    [
        "wind",
        "avg",
        "average",
        "mean",
        "at",
        "in",
        "of",
        "hub",
        "height",
        "weibull",
        "parameter",
        "param",
        "factor",
        "bin",
        "electrical",
        "utm",
        "wgs",
        "etrs",
        "zone",
        "coord",
        "coordinate",
        "pos",
        "position",
        "point",
        "relative",
        "rel",
        "curve",
        "value",
        "values",
    ];

    public static Heading Of(int index, string text)
    {
        var rest = Wording.Short(text, 200).Normalize(NormalizationForm.FormKC).ToLowerInvariant();
        string? unit = null;
        double? height = null;
        if (HeightPattern().Match(rest) is { Success: true } above)
        {
            height = double.Parse(above.Groups[1].Value, CultureInfo.InvariantCulture);
            rest = rest.Remove(above.Index, above.Length).Insert(above.Index, " ");
        }
        foreach (var bracket in BracketPattern().Matches(rest).Select(match => match.Groups[1].Value.Trim()))
        {
            // Brackets may hold a remark instead of a unit. One about a statistic makes it another quantity.
            if (StatisticPattern().IsMatch(bracket))
                return new(index, text, "", null, height);
            unit = Units.Spelled(bracket) ?? unit ?? (bracket.Contains('/') ? bracket : null);
        }

        List<string> words =
        [
            .. WordPattern().Matches(BracketPattern().Replace(rest, " ")).Select(match => match.Value),
        ];
        for (var take = Math.Min(3, words.Count - 1); take > 0 && unit is null; take--)
        {
            if ((unit = Units.Spelled(string.Concat(words[^take..]))) is not null)
                words.RemoveRange(words.Count - take, take);
        }
        return new(index, text, string.Concat(words.Where(word => !Fillers.Contains(word))), unit, height);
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
