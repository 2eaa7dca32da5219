using WindIslands.Farm.Noise;

namespace WindIslands.Formats.Turbines;

/// <summary>Sound power levels as they were written, by octaves or by third octaves.</summary>
/// <param name="Levels">In dB, by the band's place among <see cref="Thirds"/>.</param>
/// <param name="Weighting">Null where its own label names none.</param>
internal sealed record Spectrum((int Band, double Level)[] Levels, SoundWeighting? Weighting = null)
{
    private const int ThirdsPerOctave = 3;

    /// <summary>The nominal centres, in Hz, of the third octaves that make up the octaves.</summary>
    public static double[] Thirds { get; } =
    [
        50,
        63,
        80,
        100,
        125,
        160,
        200,
        250,
        315,
        400,
        500,
        630,
        800,
        1000,
        1250,
        1600,
        2000,
        2500,
        3150,
        4000,
        5000,
        6300,
        8000,
        10_000,
    ];

    public static int[] OctaveBands { get; } = [.. Octaves.Hertz.Select(octave => Array.IndexOf(Thirds, octave))];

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
                    each => each.Level + (SoundWeighting.A.Corrections[each.Band] - own.Corrections[each.Band])
                )
                .Select(octave => octave.ToArray() is [var only] ? only : Decibels.Sum([.. octave])),
        ];
}
