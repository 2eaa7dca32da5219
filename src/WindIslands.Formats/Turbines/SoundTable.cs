using System.Text.RegularExpressions;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Turbines;

/// <summary>A table of sound power, whose columns or rows are headed by octaves or third octaves.</summary>
/// <param name="Named">The weightings that it names anywhere.</param>
internal sealed partial record SoundTable(Spectrum[] Spectra, SoundWeighting[] Named)
{
    private const int MostLines = 1000;

    /// <summary>Wide enough for a row of corrections or uncertainties, which is never the loudest.</summary>
    private static readonly ValueRange Level = new(-100, 140);

    /// <summary>Of a workbook, every sheet that has one.</summary>
    public static SoundTable Read(InputFile file)
    {
        List<SoundTable> found = [];
        InputException? firstFault = null;
        var isWorkbook = SheetRows.Recognises(file);
        foreach (var open in TableFinder.Recognises(file) ? TableFinder.Cursors(file) : [])
        {
            try
            {
                if ((isWorkbook || found.Count == 0) && In(Rows(open, file), file) is { } table)
                    found.Add(table);
            }
            catch (InputException fault) when (!isWorkbook)
            {
                // What is amiss under one delimiter may be fine under the right one.
                firstFault ??= fault;
            }
        }
        return found.Count > 0
            ? new([.. found.SelectMany(table => table.Spectra)], [.. found.SelectMany(table => table.Named).Distinct()])
            : throw firstFault
                ?? file.Fault(
                    "it has no levels under the octaves 63, 125, … 8000. Head its columns or its rows with those, "
                        + "or give the loudest total in place of the file, as in sound: 105."
                );
    }

    private static string[][] Rows(Func<RowCursor> open, InputFile file)
    {
        using var cursor = open();
        List<string[]> rows = [];
        while (cursor.Read() && rows.Count <= MostLines && cursor.Count <= MostLines)
        {
            if (cursor.Cells() is var cells && cells.Any(cell => cell != ""))
                rows.Add(cells);
        }
        return [.. rows];
    }

    private static SoundTable? In(string[][] rows, InputFile file)
    {
        var width = rows.Select(row => row.Length).DefaultIfEmpty().Max();
        string[][] columns = [.. Enumerable.Range(0, width).Select(ColumnAt)];
        if ((SpectraIn(rows, file) ?? SpectraIn(columns, file)) is not [_, ..] spectra)
            return null;
        if (rows.Length > MostLines)
            throw file.Fault($"{Limits.Passed("lines", MostLines)}. Keep only the sound power by octave.");
        return new(spectra, SoundWeighting.NamedIn(rows.Select(row => string.Join(' ', row))));

        string[] ColumnAt(int column) => Array.ConvertAll(rows, row => row.ElementAtOrDefault(column) ?? "");
    }

    /// <returns>Null if no line names all the octaves.</returns>
    private static Spectrum[]? SpectraIn(string[][] lines, InputFile file)
    {
        var first = Array.FindIndex(lines, IsHeader);
        if (first < 0)
            return null;

        List<Spectrum> spectra = [];
        var header = lines[first];
        var places = PlacesIn(header, file);
        foreach (var (index, line) in lines.Index())
        {
            if (IsHeader(line))
            {
                (header, places) = (line, PlacesIn(line, file));
                continue;
            }

            // Words alone are a remark. Before the bands, only a whole line of numbers is a spectrum.
            var cells = Array.ConvertAll(places, each => line.ElementAtOrDefault(each.Place) ?? "");
            if (index < first ? !cells.All(NumberStyle.IsNumber) : !cells.Any(cell => LevelIn(cell) is not null))
                continue;
            if (line.Skip(header.Length).Any(NumberStyle.IsNumber))
                throw file.Fault(
                    "a row has more cells than the header. Name every column, and quote cells that hold the separator."
                );

            var titles = places.Select(each => header[each.Place]);
            var weighting =
                SoundWeighting.NamedIn(line) is [var own] ? own
                : SoundWeighting.NamedIn(titles) is [var common] ? common
                : null;
            spectra.Add(new([.. places.Zip(cells, (each, cell) => (each.Band, LevelOf(cell, file)))], weighting));
        }
        return [.. spectra];
    }

    private static bool IsHeader(string[] line) => !Spectrum.OctaveBands.Except(line.Select(BandOf)).Any();

    /// <summary>
    /// Where each band stands in a header. The outermost third octaves add little, and may be left out.
    /// </summary>
    private static (int Band, int Place)[] PlacesIn(string[] header, InputFile file)
    {
        const int MostStrayNumbers = 2;
        var bands = Array.ConvertAll(header, BandOf);
        var named = bands.Where(band => band >= 0).Distinct().Order().ToArray();
        if (named.Length <= Spectrum.OctaveBands.Length + MostStrayNumbers)
            named = Spectrum.OctaveBands;
        else if (named.Length <= named[^1] - named[0])
            throw file.Fault(
                "it has some third octaves, but not all from 63 Hz to 8 kHz. Give them all, or only octaves."
            );
        return Array.ConvertAll(named, band => (band, Array.IndexOf(bands, band)));
    }

    /// <summary>Its place among the third octaves, or -1. Only one reading of 1.000 or 1,000 is a band.</summary>
    private static int BandOf(string title)
    {
        if (FrequencyPattern().Match(title) is not { Success: true, Groups: var parts })
            return -1;
        var factor = parts["kilo"].Success ? 1000 : 1;
        var number = parts["number"].Value;
        double?[] readings = [NumberStyle.Point.Parse(number), NumberStyle.Comma.Parse(number)];
        return Array.FindIndex(Spectrum.Thirds, third =>
            readings.Any(reading => Math.Abs((reading ?? 0) * factor / third.Hertz - 1) < 0.009)
        );
    }

    private static double? LevelIn(string cell) =>
        NumberStyle.Point.Parse(UnitPattern().Replace(cell, "").Replace(',', '.'));

    private static double LevelOf(string cell, InputFile file) =>
        LevelIn(cell) is { } level && Level.Contains(level)
            ? level
            : throw file.Fault(
                $"'{MessageText.Shorten(cell)}' is no sound level. Give every band's in dB, up to {Level.Maximum}."
            );

    [GeneratedRegex(
        @"^\D{0,20}(?<number>[0-9]+([.,'’\s][0-9]+)*(e[+-]?[0-9]+)?)\s?(?<kilo>k)?(\D|$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex FrequencyPattern();

    [GeneratedRegex(@"\s?dB\D*$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitPattern();
}
