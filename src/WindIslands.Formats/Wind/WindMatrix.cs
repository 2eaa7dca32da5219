using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>A table of frequencies with directions along one edge and bins of speed along the other.</summary>
internal sealed class WindMatrix(Source source, Table table)
{
    private const int FewestLabels = 3;
    private const int FewestSectors = 4;

    /// <summary>A bin of speeds with this share of the time has some wind from every direction.</summary>
    private const double CommonShare = 0.05;

    /// <summary>A sector's centre may have been rounded to whole degrees.</summary>
    private const double ToleranceDegrees = 1.01;

    /// <summary>Columns that only sum up the others.</summary>
    private static readonly string[] SummaryNames = ["total", "totals", "sum", "all", "allsectors", "mean", "average"];

    private static readonly TableQuery Query = new(header => LabelledColumns(header).Length >= FewestLabels, Remedy: "")
    {
        TitlesMayBeNumbers = true,
    };

    private readonly Heading[] _columns = LabelledColumns(table.Header);

    private Heading Corner => table.Header.Headings[_columns[0].Index - 1];

    private string[] Top => Array.ConvertAll(_columns, column => column.Text);

    private string[] Side => field ??= [.. table.Records().Take(Limits.Sectors + 1).Select(row => row.Text(Corner))];

    private bool HasDirectionsOnTop => AreSectors(Top, across: Side);

    /// <returns>Null where the file is no such matrix.</returns>
    public static WindMatrix? Find(Source source)
    {
        try
        {
            var matrix = new WindMatrix(source, TableFinder.Find(source, Query));
            return matrix.HasDirectionsOnTop || AreSectors(matrix.Side, across: matrix.Top) ? matrix : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    public WindData Read(WindSettings settings)
    {
        source.Assume("form", "a matrix of frequencies by direction and speed");
        var isOnTop = HasDirectionsOnTop;
        var (directionLabels, speedLabels) = isOnTop ? (Top, Side) : (Side, Top);
        if (speedLabels.Length * 360L > Limits.WindCases)
            throw source.File.Fault($"{Limits.PassedWindCases}. Use wider speed bins.");
        double[] written = [.. directionLabels.Select(label => BinLabel.DirectionOf(label)!.Value)];
        var directions = SectorNames.Centres(written, DirectionUnit.Sectors, source, settings);
        var speeds = ReadSpeeds(speedLabels, settings);
        WarnOfOtherColumns();

        List<ProbabilityRow> rows = [];
        HashSet<double> speedsWithBlanks = [];
        foreach (var (row, record) in table.Records().Index())
        {
            if (record.EndsBefore(_columns[^1]))
                throw record.Fault("the row is shorter than the header. If the file was cut off, export it again.");
            foreach (var (index, column) in _columns.Index())
            {
                var frequency = record.OptionalNumber(column, ValidRanges.Frequency);
                var direction = directions[isOnTop ? index : row] + (Corner.IsTowards ? 180 : 0);
                var speed = speeds[isOnTop ? row : index];
                rows.Add(new(direction, speed, frequency ?? 0));
                if (frequency is null)
                    speedsWithBlanks.Add(speed);
            }
        }
        RefuseSharesOfSectors(rows);
        WarnOfBlanks(rows, speedsWithBlanks);
        return new ProbabilityTable(rows, settings, source.File.Fault, mayBeCounts: Corner.Unit != "%").ReadAsSectors();
    }

    private static Heading[] LabelledColumns(Header header) => [.. header.Headings.Skip(1).Where(IsLabel)];

    private static bool IsLabel(Heading column) =>
        BinLabel.DirectionOf(column.Text) is not null || BinLabel.Parse(column.Text) is not null;

    /// <summary>1, 2, 3 … are sectors only where the other edge is plainly one of speeds.</summary>
    private static bool AreSectors(string[] labels, string[] across)
    {
        double[] written = [.. labels.Select(BinLabel.DirectionOf).OfType<double>()];
        if (written.Length < labels.Length)
            return false;
        if (DirectionUnit.AreNumbers(written))
            return across.All(label => BinLabel.Parse(label) is { IsRange: true, To: < 180 });

        double[] rising = [.. written.Distinct().Order()];
        var goRound = rising.Length >= FewestSectors && SectorFit.GoRound(rising, ToleranceDegrees);
        return written.Length <= rising.Length + 1 && (goRound || SectorNames.AreTwelvePoints(rising));
    }

    private double[] ReadSpeeds(string[] labels, WindSettings settings)
    {
        var bins = Array.ConvertAll(labels, label =>
            BinLabel.Parse(label) is { } bin && bin.From <= bin.To && ValidRanges.WindSpeed.Contains(bin.Midpoint)
                ? bin
                : throw source.File.Fault(
                    $"'{MessageText.Shorten(label)}' is no bin of speeds. Label each like 4-6, or remove it."
                )
        );
        if (bins.DistinctBy(bin => bin.Midpoint).Count() < bins.Length)
            throw source.File.Fault("a bin of speeds is given twice. Keep one matrix, for one height.");

        // An upper edge is never zero, and seldom a half.
        var couldBeEdges = bins.All(bin => !bin.IsRange && bin.From > 0 && double.IsInteger(bin.From));
        var point = settings.Use(WindKeys.Bins)?.Text;
        if (couldBeEdges && point is null)
            source.Refuse(
                "its speeds may be the centres of their bins, or their upper or lower edges. "
                    + $"Say which with wind.{WindKeys.Bins}, or label each bin like 4-6.",
                WindKeys.Bins,
                WindKeys.Centres
            );
        if (point is not (null or WindKeys.Centres))
            bins = FromEdges(bins, areUpper: point == WindKeys.UpperEdges);
        source.Assume("speeds", "the midpoints of the file's bins");
        var cornerUnit = Corner.Unit is "%" or "degrees" ? null : Corner.Unit;
        var unit = bins.Select(bin => bin.Unit).FirstOrDefault(own => own is not null) ?? cornerUnit;
        var factor = settings.SpeedFactor(unit, Corner.Height);
        return Array.ConvertAll(bins, bin => bin.Midpoint * factor);
    }

    /// <summary>Each reaches to the next edge. The outermost is as wide as its neighbour.</summary>
    private static BinLabel[] FromEdges(BinLabel[] bins, bool areUpper)
    {
        double[] edges = [.. bins.SelectMany(bin => new[] { bin.From, bin.To }).Distinct().Order()];
        if (edges.Length < 2)
            return bins;
        edges = [Math.Max(0, 2 * edges[0] - edges[1]), .. edges, 2 * edges[^1] - edges[^2]];
        return Array.ConvertAll(bins, bin => bin.IsRange ? bin
            : areUpper ? bin with { From = edges[Array.LastIndexOf(edges, bin.To) - 1] }
            : bin with { To = edges[Array.LastIndexOf(edges, bin.From) + 1] });
    }

    private void WarnOfOtherColumns()
    {
        var others = table
            .Header.Headings.Except([Corner, .. _columns])
            .Where(column => column.Text != "" && !SummaryNames.Contains(column.Name))
            .Select(column => column.Text)
            .ToList();
        if (others.Count > 0)
            source.Warn($"the columns {MessageText.Quoted(others)} are no bins, and were not read.");
    }

    /// <summary>A pivot table leaves what never occurred blank, but that is a rare speed.</summary>
    private void WarnOfBlanks(List<ProbabilityRow> rows, HashSet<double> speedsWithBlanks)
    {
        var common = CommonShare * rows.Sum(row => row.Frequency);
        var bins = rows.Where(row => speedsWithBlanks.Contains(row.Speed)).GroupBy(row => row.Speed);
        if (bins.FirstOrDefault(bin => bin.Sum(row => row.Frequency) > common) is { } gappy)
            source.Warn(
                $"a blank at {gappy.Key:0.#} m/s was taken as zero, although that speed is common. Fill it in, or write 0."
            );
    }

    /// <summary>Such a matrix does not say how often each direction occurs.</summary>
    private void RefuseSharesOfSectors(List<ProbabilityRow> rows)
    {
        const double perMilleOverPerCent = 10;
        var sums = rows.GroupBy(row => row.Direction, (_, same) => same.Sum(row => row.Frequency));
        if (sums.All(sum => Frequencies.IsWhole(sum) || Frequencies.IsWhole(sum / perMilleOverPerCent)))
            throw source.File.Fault(
                "each direction's frequencies sum to a whole, so how often it occurs is unknown. "
                    + "Give shares of all the time, or a .tab file."
            );
    }
}
