using WindIslands.Farm.Wind;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Wind;

/// <summary>
/// WAsP's observed wind climate. Its lines are: a title, which some writers leave out; latitude, longitude and height;
/// sector count, speed factor and direction offset; the sectors' percentages; then one for each speed bin, with its
/// upper edge and its per mille within each sector.
/// </summary>
internal sealed class TabFile : IWindFormat
{
    // The lines below the title.
    private const int PositionLine = 0;
    private const int SectorsLine = 1;
    private const int FrequenciesLine = 2;
    private const int FirstBinLine = 3;

    private const int MostTitleLines = 10;
    private const int MostSectors = 360;
    private const double LargestSpeedFactor = 100;
    private const double FastestBin = 1000;
    private const double PerMille = 1000;

    /// <summary>The fraction by which rounded shares may miss their whole.</summary>
    private const double RoundingTolerance = 0.01;

    /// <summary>Counts give each sector's frequency to within this, which allows for a tenth of a per cent.</summary>
    private const double CountTolerance = 0.001;

    public string Name => "WAsP .tab";

    public bool Recognises(InputFile file)
    {
        TabLine[] lines = [.. TabLine.AllOf(file.HeadText).Take(MostTitleLines + FirstBinLine + 1)];

        // Without the extension more must fit, so that a table of three columns is not taken for this format.
        var hasExtension = file.Name.EndsWith(".tab", StringComparison.OrdinalIgnoreCase);
        var usualStarts = Starts(lines, mostTitles: 1);
        return hasExtension
            ? usualStarts.Any(StartsRightly) || BelowTitle(lines) is not null
            : usualStarts.Any(FitsToFirstBin);
    }

    public WindData Read(Source source, WindSettings settings)
    {
        var file = source.File;
        var lines = LinesBelowTitle(file);
        var (sectors, speedFactor) = ReadSectors(file, lines[SectorsLine]);

        // The sectors will be spread over whole degrees.
        if ((long)(lines.Length - FirstBinLine) * 360 > Limits.WindCases)
            throw file.Fault($"{Limits.PassedWindCases}. Use wider speed bins.");

        var frequencyLine = lines[FrequenciesLine];
        var frequencies = ReadRow(file, frequencyLine, sectors.Count);
        var divisor = Frequencies.Divisor(frequencies, settings, cause => file.Fault(frequencyLine.Number, cause));
        var bins = ReadBins(file, lines[FirstBinLine..], sectors.Count);

        var height = lines[PositionLine].Values[2];
        var factor = speedFactor * settings.UnitFactor() * settings.ShearFactor(height);
        double[] speeds = [.. Midpoints(bins).Select(speed => speed * factor)];
        double[] sums = [.. frequencies.Select((_, sector) => bins.Sum(bin => bin.Shares[sector]))];
        var wholes = WholesOf(sums, frequencies, source, settings);

        settings.NoteSpreading(sectors);
        source.Assume("speeds", "the midpoints of the file's bins");
        double[][] probabilities = [.. Enumerable.Range(0, sectors.Count).Select(ProbabilitiesIn)];
        return new(Rose.OfHistograms(sectors, speeds, probabilities, settings.Spreading))
        {
            Location = WindOrigin.At(lines[PositionLine].Values[1], lines[PositionLine].Values[0]),
        };

        double[] ProbabilitiesIn(int sector)
        {
            if (sums[sector] == 0)
                return new double[bins.Length];
            var frequency = frequencies[sector] / divisor;
            return Array.ConvertAll(bins, bin => frequency * bin.Shares[sector] / wholes[sector]);
        }
    }

    private static bool StartsRightly(TabLine[] lines) =>
        lines.Length > SectorsLine
        && lines[PositionLine].Values is [not null, not null, not null, ..]
        && lines[SectorsLine].Values is [>= 1 and <= MostSectors and var count, not null, not null, .. { Length: < 2 }]
        && double.IsInteger(count);

    private static bool FitsToFrequencies(TabLine[] lines) =>
        StartsRightly(lines)
        && lines.Length > FrequenciesLine
        && lines[FrequenciesLine].Cells.Length == lines[SectorsLine].Values[0];

    private static bool FitsToFirstBin(TabLine[] lines) =>
        FitsToFrequencies(lines)
        && lines.Length > FirstBinLine
        && lines[FirstBinLine].Cells.Length == lines[FrequenciesLine].Cells.Length + 1;

    /// <returns>Null where the lines fit below no title.</returns>
    private static TabLine[]? BelowTitle(TabLine[] lines) =>
        Starts(lines, MostTitleLines).FirstOrDefault(FitsToFirstBin);

    private static IEnumerable<TabLine[]> Starts(TabLine[] lines, int mostTitles) =>
        Enumerable.Range(0, Math.Min(mostTitles + 1, lines.Length)).Select(titles => lines[titles..]);

    private static TabLine[] LinesBelowTitle(InputFile file)
    {
        TabLine[] all = [.. TabLine.AllOf(file.ReadText())];
        var lines = FitsToFrequencies(all) ? all : BelowTitle(all) ?? all[1..];
        return lines.Length > FirstBinLine
            ? lines
            : throw file.Fault("it ends before its speed bins. Export it again.");
    }

    private static (Sectors Sectors, double SpeedFactor) ReadSectors(InputFile file, TabLine line)
    {
        if (line.Numbers(file, mayBeNegative: true) is not [var count, var speedFactor, var offset, .. var variant])
            throw file.Fault(line.Number, "it needs the sector count, speed factor and direction offset. Add them.");
        if (speedFactor is <= 0 or > LargestSpeedFactor || !ValidRanges.Direction.Contains(offset))
            throw file.Fault(
                line.Number,
                "the speed factor must be positive and the direction offset within 360°. Correct them."
            );
        if (variant is [not 0])
            throw file.Fault(
                line.Number,
                "the fourth number marks a variant of the format that is not read. Export plain speed bins."
            );
        return (new Sectors((int)count, offset), speedFactor);
    }

    private static SpeedBin[] ReadBins(InputFile file, TabLine[] lines, int sectors)
    {
        var rows = lines.Select(line => ReadRow(file, line, 1 + sectors));
        SpeedBin[] bins = [.. rows.Select(row => new SpeedBin(row[0], row[1..])).OrderBy(bin => bin.UpperEdge)];
        if (bins.DistinctBy(bin => bin.UpperEdge).Count() < bins.Length || bins[^1].UpperEdge > FastestBin)
            throw file.Fault("a speed bin is given twice, or is impossibly fast. Correct the first column.");
        return bins;
    }

    private static double[] ReadRow(InputFile file, TabLine line, int length)
    {
        if (line.Cells.Length != length)
            throw file.Fault(
                line.Number,
                $"it has {line.Cells.Length} numbers where {length} are needed. Is the file cut off?"
            );
        return line.Numbers(file);
    }

    private static IEnumerable<double> Midpoints(SpeedBin[] bins)
    {
        var upperEdges = bins.Select(bin => bin.UpperEdge);
        return upperEdges.Zip(upperEdges.Prepend(0), (upper, lower) => (upper + lower) / 2);
    }

    /// <summary>Each sector's bins should sum to the same power of ten, unless they are counts.</summary>
    /// <returns>What each sector's bins are divided by.</returns>
    private static double[] WholesOf(double[] sums, double[] frequencies, Source source, WindSettings settings)
    {
        if (sums.Where((sum, sector) => sum == 0 && frequencies[sector] > 0).Any())
            throw source.File.Fault(
                "a sector has a frequency but no speeds. The file may be cut off: export it again."
            );
        var digits = Math.Ceiling(Math.Log10(sums.Max() / (1 + RoundingTolerance)));
        var whole = Math.Pow(10, digits);
        var (count, total) = (sums.Sum(), frequencies.Sum());
        var areCounts =
            whole > PerMille
            || sums.Zip(frequencies).All(each => Math.Abs(each.First / count - each.Second / total) <= CountTolerance);
        if (areCounts || !sums.Any(sum => sum > 0 && sum < (1 - Frequencies.RoundingTolerance) * whole))
            return sums;

        var remainder = settings.Use(WindKeys.Remainder)?.Text;
        if (remainder is null)
            source.Refuse(
                $"some sectors' bins do not sum to {whole}, so the file may be cut off. Export it again, or set "
                    + "wind.remainder: calm if the rest of their time gives no power, or shared to scale them.",
                WindKeys.Remainder,
                WindKeys.Shared
            );
        return remainder == WindKeys.Calm ? Array.ConvertAll(sums, _ => whole) : sums;
    }

    /// <param name="Shares">Its part of each sector's time.</param>
    private sealed record SpeedBin(double UpperEdge, double[] Shares);
}
