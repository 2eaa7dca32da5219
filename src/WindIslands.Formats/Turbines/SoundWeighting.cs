using System.Text.RegularExpressions;

namespace WindIslands.Formats.Turbines;

/// <summary>A frequency weighting of IEC 61672-1.</summary>
/// <param name="Corrections">In dB, for each of <see cref="Spectrum.Thirds"/>.</param>
/// <param name="Spellings">How data sheets name it.</param>
internal sealed record SoundWeighting(string Name, double[] Corrections, Regex Spellings)
{
    public static SoundWeighting A { get; } = Of("A", Array.ConvertAll(Spectrum.Thirds, third => third.A));

    /// <summary>None at all.</summary>
    public static SoundWeighting Z { get; } =
        Of(
            "Z",
            new double[Spectrum.Thirds.Length],
            "|db[ _(]*(lin|l\\b)|(un|non|not).?weighted|unbewertet|\\blinear\\b"
        );

    public static IReadOnlyList<SoundWeighting> All { get; } =
    [A, Z, Of("C", Array.ConvertAll(Spectrum.Thirds, third => third.C))];

    public static SoundWeighting[] NamedIn(IEnumerable<string> texts) =>
        [.. All.Where(weighting => texts.Any(weighting.Spellings.IsMatch))];

    private static SoundWeighting Of(string name, double[] corrections, string more = "") =>
        new(
            name,
            corrections,
            new(
                $@"(db[ _(\[]*|(?<![a-z])l_?w[ _,]?){name}(?![a-z])|\b{name}[ _-](weighted|bewertet){more}",
                RegexOptions.IgnoreCase
            )
        );
}
