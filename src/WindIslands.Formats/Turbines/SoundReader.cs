using WindIslands.Farm.Noise;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Turbines;

/// <summary>A turbine type's <c>sound</c>: its A-weighted sound power in the eight octaves from 63 Hz.</summary>
/// <param name="key">The study key of the sound.</param>
/// <param name="shape">For a mode, its type's spectrum.</param>
internal sealed class SoundReader(string key, YamlValue sound, SoundWeighting? stated, double[]? shape, Reading reading)
{
    private const string WeightingKey = "sound_weighting";

    private static readonly ValueRange Level = new(0, 140);

    /// <summary>
    /// No turbine's total is below this, while a level at a dwelling or an unweighted ratio would be.
    /// </summary>
    private static readonly ValueRange TotalLevel = new(60, 140);

    /// <summary>Each octave's dB below the total, for a type that has only that.</summary>
    private static readonly double[] GenericSpectrum = [-20.3, -11.9, -7.7, -5.5, -6.0, -8.0, -12.0, -22.9];

    public static SchemaKey[] SchemaKeys() =>
        [
            new(
                "sound",
                "Sound power in dB: a table of octaves or third octaves, a list of the eight octaves "
                    + "from 63 Hz or of the 24 third octaves from 50 Hz, or one total in dB(A).",
                ListSchema.OneOrMany(new TextSchema())
            ),
            SchemaKey.OneOf(
                WeightingKey,
                SoundWeighting.All.Select(weighting => weighting.Name),
                "That of the levels in sound; Z is none. By default the table's own labels, else A."
            ),
        ];

    /// <param name="turbine">The type's keys.</param>
    public static double[] Read(string turbineKey, YamlValue turbine, Reading reading, double[]? shape = null)
    {
        var stated = SoundWeighting.All.FirstOrDefault(weighting => weighting.Name == turbine[WeightingKey]?.Text);
        return new SoundReader($"{turbineKey}.sound", turbine.Need("sound"), stated, shape, reading).Read();
    }

    private double[] Read()
    {
        var levels =
            sound.IsList ? Loudest(new([ReadList(sound)], Named: []), sound.Fault)
            : NumberStyle.IsNumber(sound.Text) ? Spread()
            : Loudest(SoundTable.Read(sound.NamedFile()), sound.NamedFile().Fault);
        var total = Decibels.Sum(levels);
        if (!TotalLevel.Contains(total))
            throw sound.Fault(
                $"the octaves add up to {total:0.#} dB, which is no turbine's sound power. "
                    + "Give levels in dB(A) re 1 pW."
            );
        reading.Assume(key, $"{total:0.#} dB(A) in all");
        return levels;
    }

    private static Spectrum ReadList(YamlValue list) =>
        list.Items.Count == Octaves.Count
            ? new([.. Spectrum.OctaveBands.Zip(list.Items, (band, level) => (band, level.Number(Level)))])
        : list.Items.Count == Spectrum.Thirds.Length
            ? new([.. list.Items.Select((level, band) => (band, level.Number(Level)))])
        : throw list.Fault(
            $"it has {list.Items.Count} levels. Give the {Octaves.Count} octaves from 63 Hz to 8 kHz, the "
                + $"{Spectrum.Thirds.Length} third octaves from 50 Hz to 10 kHz, or one total level."
        );

    private double[] Spread()
    {
        if (stated is not null && stated != SoundWeighting.A)
            throw sound.Fault($"a total in dB({stated.Name}) does not tell that in dB(A). Give the octaves.");
        var total = sound.Number(TotalLevel);
        reading.Assume(
            key,
            shape is null
                ? $"a generic spectrum of {string.Join(", ", GenericSpectrum)} dB against the total"
                : "the type's own spectrum, scaled to the total"
        );
        var surplus = Decibels.Sum(shape ?? GenericSpectrum);
        return Array.ConvertAll(shape ?? GenericSpectrum, below => total + below - surplus);
    }

    /// <summary>Of several spectra, as by wind speed, the loudest in dB(A) counts.</summary>
    private double[] Loudest(SoundTable table, FaultFactory fault)
    {
        var fitting = Array.FindAll(table.Spectra, spectrum =>
            stated is null || (spectrum.Weighting ?? stated) == stated
        );
        var (loudest, own) = (fitting is [] ? table.Spectra : fitting)
            .Select(spectrum =>
                (Spectrum: spectrum, Weighting: stated ?? spectrum.Weighting ?? Inferred(spectrum, table))
            )
            .MaxBy(each => Decibels.Sum(each.Spectrum.InOctaves(each.Weighting ?? SoundWeighting.A)));
        if (own is null)
            throw fault(
                    "a spectrum is loudest in its lowest octaves, so it may be unweighted. "
                        + $"Set {key}_weighting to Z if it is, or to A if it is in dB(A)."
                )
                .SettledBy($"{key}_weighting", SoundWeighting.Z.Name);
        if (own != SoundWeighting.A)
            reading.Assume(key, $"levels in dB({own.Name}), A-weighted by IEC 61672-1");
        return loudest.InOctaves(own);
    }

    /// <summary>
    /// From the table's other titles, and from its shape. A title in dB(A) proves nothing, since it may be the total's.
    /// </summary>
    private static SoundWeighting? Inferred(Spectrum spectrum, SoundTable table)
    {
        if (!spectrum.LooksUnweighted && (table.Named is [] || table.Named.Contains(SoundWeighting.A)))
            return SoundWeighting.A;
        if (table.Named.Where(weighting => weighting != SoundWeighting.A).ToList() is [var other])
            return other;
        return table.Spectra.Any(each => each.Weighting == SoundWeighting.A) ? SoundWeighting.Z : null;
    }
}
