using System.Globalization;
using WindIslands.Farm.Noise;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Turbines;

/// <summary>A turbine type's <c>sound</c>: its A-weighted sound power in the eight octaves from 63 Hz.</summary>
internal static class SoundReader
{
    private const int MostLines = 1000;

    private static readonly ValueRange Level = new(0, 140);

    /// <summary>
    /// No turbine's total is below this, while a level at a dwelling or an unweighted ratio would be.
    /// </summary>
    private static readonly ValueRange TotalLevel = new(60, 140);

    /// <summary>Each octave's dB below the total, for a type that has only that.</summary>
    private static readonly double[] GenericSpectrum = [-20.3, -11.9, -7.7, -5.5, -6.0, -8.0, -12.0, -22.9];

    public static SchemaKey SchemaKey() =>
        new(
            "sound",
            "A-weighted sound power in dB: a table or a list of the eight octaves from 63 Hz, or one total level.",
            ListSchema.OneOrMany(new TextSchema())
        );

    public static double[] Read(string key, YamlValue sound, Reading reading)
    {
        var levels =
            sound.IsList ? ReadList(sound)
            : NumberStyle.IsNumber(sound.Text) ? Spread(key, sound.Number(TotalLevel), reading)
            : Loudest(key, ReadTable(sound.NamedFile()), reading);
        var total = Decibels.Sum(levels);
        if (!TotalLevel.Contains(total))
            throw sound.Fault(
                $"the octaves add up to {total:0.#} dB, which is no turbine's sound power. "
                    + "Give levels in dB(A) re 1 pW."
            );
        reading.Assume(key, $"{total:0.#} dB(A) in all");
        return levels;
    }

    private static double[] ReadList(YamlValue list) =>
        list.Items.Count == Octaves.Count
            ? [.. list.Items.Select(level => level.Number(Level))]
            : throw list.Fault(
                $"it has {list.Items.Count} levels. Give the {Octaves.Count} octaves from 63 Hz to 8 kHz, or one "
                    + "total level."
            );

    private static double[] Spread(string key, double total, Reading reading)
    {
        reading.Assume(key, $"a generic spectrum of {string.Join(", ", GenericSpectrum)} dB against the total");
        var surplus = Decibels.Sum(GenericSpectrum);
        return Array.ConvertAll(GenericSpectrum, below => total + below - surplus);
    }

    /// <summary>Of several spectra, as by wind speed, the loudest counts.</summary>
    private static double[] Loudest(string key, double[][] spectra, Reading reading)
    {
        var loudest = spectra.MaxBy(Decibels.Sum)!;

        // A-weighting takes 26 dB off the lowest octave.
        if (loudest[0] > loudest[1..].Max())
            reading.Warn(
                key,
                "the spectrum that was used is loudest at 63 Hz, so it may not be A-weighted. Keep only levels in dB(A)."
            );
        return loudest;
    }

    /// <summary>The octaves head its columns or its rows.</summary>
    private static double[][] ReadTable(InputFile file)
    {
        var lines = file.ReadText().ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        if (lines.Length > MostLines)
            throw file.Fault($"{Limits.Passed("lines", MostLines)}. Keep only the sound power by octave.");
        var rows = Array.ConvertAll(lines, Cells);
        var width = rows.Select(row => row.Length).DefaultIfEmpty().Max();
        if (width > MostLines)
            throw file.Fault($"{Limits.Passed("columns", MostLines)}. Keep only the sound power by octave.");
        string[][] columns =
        [
            .. Enumerable
                .Range(0, width)
                .Select(column => Array.ConvertAll(rows, row => row.ElementAtOrDefault(column) ?? "")),
        ];
        var spectra = SpectraIn(rows, file) ?? SpectraIn(columns, file);
        return spectra is [_, ..]
            ? spectra
            : throw file.Fault(
                "it has no levels under the octaves 63, 125, … 8000. Head its columns or its rows with those, "
                    + "or give the loudest total in place of the file, as in sound: 105."
            );
    }

    private static string[] Cells(string line)
    {
        var separator = ";\t,".FirstOrDefault(line.Contains, ' ');
        var options = separator == ' ' ? StringSplitOptions.RemoveEmptyEntries : StringSplitOptions.None;
        return Array.ConvertAll(line.Split(separator, options), cell => cell.Trim().Trim('"'));
    }

    /// <returns>Null if no line names all the octaves.</returns>
    private static double[][]? SpectraIn(string[][] lines, InputFile file)
    {
        foreach (var (index, header) in lines.Index())
        {
            var hertz = Array.ConvertAll(header, HertzOf);
            int[] places = [.. Octaves.Hertz.Select(octave => Array.IndexOf(hertz, octave))];
            if (places.Contains(-1))
                continue;
            if (hertz.Count(band => band > Octaves.Hertz[0] && band < Octaves.Hertz[^1]) > Octaves.Count)
                throw file.Fault("it has narrower bands than octaves. Add each three third-octaves up into one.");

            // Words alone are a remark. Before the octaves, only a whole row of numbers is a spectrum.
            var cells = Array.ConvertAll(lines, line =>
                Array.ConvertAll(places, place => line.ElementAtOrDefault(place) ?? "")
            );
            var before = cells[..index].Where(line => line.All(NumberStyle.IsNumber));
            var after = cells[(index + 1)..].Where(line => line.Any(cell => cell.Any(char.IsAsciiDigit)));
            return [.. before.Concat(after).Select(line => Array.ConvertAll(line, cell => LevelOf(cell, file)))];
        }
        return null;
    }

    private static double? HertzOf(string title)
    {
        var bare = title.ToLowerInvariant().Replace("hz", "").Trim();
        return bare.EndsWith('k') ? NumberStyle.Point.Parse(bare[..^1].Trim()) * 1000 : NumberStyle.Point.Parse(bare);
    }

    private static double LevelOf(string cell, InputFile file) =>
        double.TryParse(cell.Replace(',', '.'), CultureInfo.InvariantCulture, out var level) && Level.Contains(level)
            ? level
            : throw file.Fault(
                $"'{MessageText.Shorten(cell)}' is no sound level. Give every octave's in dB(A), {Level}."
            );
}
