using WindIslands.Farm.Wind;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Wind;

/// <summary>
/// WAsP's generalised wind climate, as the Global Wind Atlas gives it. Its lines are: a title; the numbers of roughness
/// classes, heights and sectors; the roughness lengths; the heights; then for each class the sectors' percentages, and
/// for each of its heights a line of A and one of k.
/// </summary>
internal sealed class LibFile : IWindFormat
{
    private const int MostTitleLines = 10;
    private const int MostClassesOrHeights = 50;
    private const int MostSectors = 360;

    /// <summary>The counts, the roughness lengths and the heights.</summary>
    private const int HeadLines = 3;

    /// <summary>Open water is written as 0, and stands for 0.0002 m.</summary>
    private const double RoughnessTolerance = 0.0005;

    public string Name => "WAsP .lib";

    public bool Recognises(InputFile file) =>
        file.IsText && CountsLine([.. TabLine.AllOf(file.HeadText).Take(MostTitleLines + HeadLines + 1)], file) >= 0;

    public WindData Read(Source source, WindSettings settings)
    {
        var file = source.File;
        TabLine[] lines = [.. TabLine.AllOf(file.ReadText())];
        lines = lines[Math.Max(0, CountsLine(lines, file))..];
        var sectors = (int)lines[0].Numbers(file)[2];
        var roughnesses = lines[1].Numbers(file);
        var heights = lines[2].Numbers(file);
        if (!heights.All(ValidRanges.Height.Contains))
            throw file.Fault(lines[2].Number, $"a height is out of range. Give each {ValidRanges.Height}.");

        // A row of many sectors may run on over several lines.
        double[] numbers = [.. lines[HeadLines..].SelectMany(line => line.Numbers(file))];
        var rowsPerClass = 1 + 2 * heights.Length;
        var needed = roughnesses.Length * rowsPerClass * sectors;
        if (numbers.Length != needed)
            throw file.Fault(
                $"it has {numbers.Length} numbers below its heights where {needed} are needed. Is the file cut off?"
            );

        var classRow = ChooseClass(roughnesses, settings, source) * rowsPerClass;
        var height = settings.ChooseHeight(heights);
        var hub = settings.HubHeight;
        var shear = ShearFit.SecondHeight(heights, height, settings) is { } second
            ? ShearFit.OfMeans((height, second), (MeanAt(height), MeanAt(second)), settings)
            : null;
        var rose = RoseAt(height);
        var isWithin = heights.Min() < hub && hub < heights.Max() && !heights.Contains(hub);
        if (isWithin && settings.NamedHeight is null && settings.Shear() is null)
        {
            var (below, above) = (heights.Where(each => each < hub).Max(), heights.Where(each => each > hub).Min());
            source.Assume("height", $"A and k at {hub} m, from {below} m and {above} m by the logarithm of the height");
            var part = Math.Log(hub / below, above / below);
            (rose, height) = ([.. RoseAt(below).Zip(RoseAt(above), (low, high) => Between(low, high, part))], hub);
        }

        var factor = settings.SpeedFactor(ownUnit: null, height, shear);
        source.Assume(
            "form",
            "Weibull rose of a generalised climate: over flat, even ground, without the site's own terrain"
        );
        var written = rose.Select(
            (wind, sector) => new RoseSector(sector * 360.0 / sectors, wind.Frequency, wind.Scaled(factor).Speeds)
        );
        return WrittenRose.Of([.. written], settings, file.Fault) with { Location = WindOrigin.OfAtlas(file) };

        double MeanAt(double level) => RoseAt(level).Sum(wind => wind.Frequency * wind.Speeds.Scale);

        SectorWind[] RoseAt(double level)
        {
            var aRow = classRow + 1 + 2 * Array.IndexOf(heights, level);
            var weibulls = Row(aRow).Zip(Row(aRow + 1), (a, k) => new Weibull(a, k));
            return [.. Row(classRow).Zip(weibulls, (frequency, speeds) => new SectorWind(frequency, speeds))];
        }

        double[] Row(int row) => numbers[(row * sectors)..((row + 1) * sectors)];
    }

    private static SectorWind Between(SectorWind low, SectorWind high, double part) =>
        low with
        {
            Speeds = new(
                double.Lerp(low.Speeds.Scale, high.Speeds.Scale, part),
                double.Lerp(low.Speeds.Shape, high.Speeds.Shape, part)
            ),
        };

    /// <returns>The index of the line with the three counts, or -1.</returns>
    private static int CountsLine(TabLine[] lines, InputFile file)
    {
        // Without the extension more must fit, so that a table of three columns is not taken for this format.
        var hasExtension = file.Name.EndsWith(".lib", StringComparison.OrdinalIgnoreCase);
        var starts = Enumerable.Range(0, Math.Clamp(lines.Length - HeadLines, 0, MostTitleLines + 1));
        return starts.FirstOrDefault(start => Fits(lines[start..]), -1);

        bool Fits(TabLine[] rest) =>
            rest[0].Values
                is [
                    <= MostClassesOrHeights
                    and var classes,
                    <= MostClassesOrHeights
                    and var heights,
                    >= 1
                    and <= MostSectors
                    and var sectors,
                ]
            && double.IsInteger(sectors)
            && rest[1].Cells.Length == classes
            && rest[2].Cells.Length == heights
            && (hasExtension || (rest[HeadLines].Cells.Length == sectors && sectors > HeadLines));
    }

    private static int ChooseClass(double[] roughnesses, WindSettings settings, Source source)
    {
        var wanted = settings.Use(WindKeys.Roughness)?.Number() ?? (roughnesses is [var only] ? only : double.NaN);
        var index = Array.FindIndex(roughnesses, roughness => Math.Abs(roughness - wanted) <= RoughnessTolerance);
        if (index < 0)
        {
            // The first class is water, so the second is the smoothest land.
            index = Math.Min(1, roughnesses.Length - 1);
            source.Refuse(
                $"it has roses for the roughness lengths {string.Join(", ", roughnesses)} m. "
                    + "Choose one with wind.roughness: 0 for open water, 0.03 for open farmland.",
                WindKeys.Roughness,
                $"{roughnesses[index]}"
            );
        }
        source.Assume(WindKeys.Roughness, $"{roughnesses[index]} m");
        return index;
    }
}
