using System.Text.RegularExpressions;

namespace WindIslands.Formats.Tables;

/// <summary>What stands in brackets in a column's title, or below it in a row of units.</summary>
internal sealed partial class Remark
{
    /// <summary>Words that leave a column's meaning as it is.</summary>
    private static readonly HashSet<string> Harmless =
    [
        .. "wind avg average averaged mean smp wvc at in of to hub height agl above ground level true north".Split(' '),
        .. "from coming blowing clockwise decimal measured net gross electrical horizontal hourly scalar".Split(' '),
        .. "centre center sector bin speed direction power weibull scale a n e s w".Split(' '),
        .. "cup vane anemometer sonic lidar sodar mast boom top sensor ch channel primary calibrated".Split(' '),
        .. "corrected filtered modelled modeled simulated observed long term free stream mode standard".Split(' '),
        .. "calculated guaranteed nominal rated lat msl mllw chart datum below sea".Split(' '),
    ];

    private readonly string _plain;
    private readonly string[] _telling;

    public Remark(string text)
    {
        Text = text.Trim().Trim('[', ']', '(', ')').Trim();
        _plain = Heading.WithoutMinutes(Heading.Plain(Text)).Trim();
        _telling = [.. Heading.Words(_plain).Where(word => !Harmless.Contains(word))];
    }

    public string Text { get; }

    /// <summary>A known unit; or the text, where that is surely a unit, so that it can be refused.</summary>
    public string? Unit => MultiplePattern().IsMatch(_plain) ? Text : KnownUnit ?? (IsRatio ? Text : null);

    /// <summary>Such as the maximum or the standard deviation, which make it another quantity.</summary>
    public bool IsStatistic => StatisticPattern().IsMatch(_plain);

    /// <summary>Whether a direction is where the wind goes.</summary>
    public bool SaysTowards => TowardsPattern().IsMatch(_plain) && !_plain.Contains("from");

    public bool SaysNoUnit => _plain is "-" or "–" or "1" or "pu" or "p.u." or "normalised" or "normalized";

    public bool IsUnderstood => _telling.Length == 0 || Unit is not null || IsStatistic || SaysTowards || SaysNoUnit;

    private bool IsRatio => RatioPattern().IsMatch(_plain);

    private string? KnownUnit =>
        Units.Spelled(_plain)
        ?? Units.Spelled(string.Concat(_telling))
        ?? Units.Spelled(string.Concat(Heading.Words(_plain).SkipWhile(Harmless.Contains)))
        ?? (
            IsRatio
                ? null
                : _telling.Where(word => word.Length > 1).Select(Units.Spelled).LastOrDefault(unit => unit is not null)
        );

    /// <summary>Tenths or thousands of a unit, as in "0.1 m/s".</summary>
    [GeneratedRegex(@"^(in )?(0[.,]0*1|1/10+|x? ?10+|tenths of) ?\p{L}")]
    private static partial Regex MultiplePattern();

    [GeneratedRegex(@"\p{L} ?/ ?\p{L}|\bper\b")]
    private static partial Regex RatioPattern();

    [GeneratedRegex(@"\b(std|stdev|stddev|sd|max|min|gust)\b")]
    private static partial Regex StatisticPattern();

    [GeneratedRegex(@"towards?|^to$|\b(blow|go|flow)(s|es|ing)? to\b|oceanographic")]
    private static partial Regex TowardsPattern();
}
