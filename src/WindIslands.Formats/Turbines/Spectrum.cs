using WindIslands.Farm.Noise;

namespace WindIslands.Formats.Turbines;

/// <summary>Sound power levels as they were written, by octaves or by third octaves.</summary>
/// <param name="Levels">In dB, by the band's place among <see cref="Thirds"/>.</param>
/// <param name="Weighting">Null where its own label names none.</param>
internal sealed record Spectrum((int Band, double Level)[] Levels, SoundWeighting? Weighting = null)
{
    private const int ThirdsPerOctave = 3;

    /// <summary>
    /// The third octaves that make up the octaves: each one's nominal centre, and its weightings in dB by IEC 61672-1.
    /// </summary>
    public static (double Hertz, double A, double C)[] Thirds { get; } =
    [
        (50, -30.2, -1.3),
        (63, -26.2, -0.8),
        (80, -22.5, -0.5),
        (100, -19.1, -0.3),
        (125, -16.1, -0.2),
        (160, -13.4, -0.1),
        (200, -10.9, 0),
        (250, -8.6, 0),
        (315, -6.6, 0),
        (400, -4.8, 0),
        (500, -3.2, 0),
        (630, -1.9, 0),
        (800, -0.8, 0),
        (1000, 0, 0),
        (1250, 0.6, 0),
        (1600, 1, -0.1),
        (2000, 1.2, -0.2),
        (2500, 1.3, -0.3),
        (3150, 1.2, -0.5),
        (4000, 1, -0.8),
        (5000, 0.5, -1.3),
        (6300, -0.1, -2),
        (8000, -1.1, -3),
        (10_000, -2.5, -4.4),
    ];

    public static int[] OctaveBands { get; } =
    [.. Octaves.Hertz.Select(octave => Array.FindIndex(Thirds, third => third.Hertz == octave))];

    /// <summary>
    /// A-weighting takes 26 and 16 dB off the two lowest octaves, which leaves a turbine loudest from 500 Hz up.
    /// </summary>
    public bool LooksUnweighted => InOctaves(SoundWeighting.A) is var levels && levels[..2].Max() > levels[3..].Max();

    /// <summary>In dB(A), where its levels have the given weighting.</summary>
    public double[] InOctaves(SoundWeighting own) =>
        [
            .. Levels
                .GroupBy(
                    each => each.Band / ThirdsPerOctave,
                    each => each.Level + (Thirds[each.Band].A - own.Corrections[each.Band])
                )
                .Select(octave => octave.ToArray() is [var only] ? only : Decibels.Sum([.. octave])),
        ];
}
