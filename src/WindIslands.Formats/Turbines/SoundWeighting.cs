using System.Text.RegularExpressions;

namespace WindIslands.Formats.Turbines;

/// <summary>A frequency weighting of IEC 61672-1.</summary>
/// <param name="Corrections">In dB, for each of <see cref="Spectrum.Thirds"/>.</param>
/// <param name="Spellings">How data sheets name it.</param>
internal sealed record SoundWeighting(string Name, double[] Corrections, Regex Spellings)
{
    public static SoundWeighting A { get; } =
        Of(
            "A",
            [
                -30.2,
                -26.2,
                -22.5,
                -19.1,
                -16.1,
                -13.4,
                -10.9,
                -8.6,
                -6.6,
                -4.8,
                -3.2,
                -1.9,
                -0.8,
                0,
                0.6,
                1,
                1.2,
                1.3,
                1.2,
                1,
                0.5,
                -0.1,
                -1.1,
                -2.5,
            ]
        );

    /// <summary>None at all.</summary>
    public static SoundWeighting Z { get; } =
        Of(
            "Z",
            new double[Spectrum.Thirds.Length],
            "|db[ _(]*(lin|l\\b)|(un|non|not).?weighted|unbewertet|\\blinear\\b"
        );

    public static IReadOnlyList<SoundWeighting> All { get; } =
    [
        A,
        Z,
        Of(
            "C",
            [
                -1.3,
                -0.8,
                -0.5,
                -0.3,
                -0.2,
                -0.1,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                -0.1,
                -0.2,
                -0.3,
                -0.5,
                -0.8,
                -1.3,
                -2,
                -3,
                -4.4,
            ]
        ),
    ];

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
