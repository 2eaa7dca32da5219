using WindIslands.Farm.Wind;
using WindIslands.Formats.Tables;
using static WindIslands.Formats.Tables.Quantity;

namespace WindIslands.Formats.Wind;

/// <summary>A table whose rows have a direction and a frequency: a rose, or a probability table.</summary>
internal static class TabularRose
{
    /// <summary>So many directions, each with a speed of its own, are a rose and no test case.</summary>
    private const int FewestSectors = 4;

    private static readonly ValueRange WindySectorA = ValidRanges.WindSpeed with { Minimum = 0.01 };

    public static WindData ReadWeibull(WindSheet sheet, WindSettings settings)
    {
        sheet.Source.Assume("form", "Weibull rose");
        return ReadRose(sheet, sheet.Leading(WeibullA), settings, (a, k) => new(a, k));
    }

    /// <summary>A rose of mean speeds, or a probability table.</summary>
    /// <returns>Null where its rows are too scattered for a table, and must be binned as weighted records.</returns>
    public static WindData? ReadBySpeed(WindSheet sheet, WindSettings settings)
    {
        var speed = sheet.Leading(Speed);
        if (sheet.Header.Has(WeibullK) || sheet.Source.Settings[WindKeys.WeibullK] is not null)
        {
            sheet.Source.Assume("form", "Weibull rose, with A from each sector's mean speed and k");
            return ReadRose(sheet, speed, settings, (mean, k) => new(mean / new Weibull(Scale: 1, k).Mean(), k));
        }

        var direction = sheet.DirectionBeside(speed);
        var frequency = sheet.Beside(speed, Frequency);
        if (IsScattered(sheet, direction, speed))
            return null;

        sheet.Source.Assume("form", "probability table");
        var unit = speed.Unit
            ?? sheet
                .Records()
                .Select(record => BinLabel.Parse(record.Text(speed))?.Unit)
                .FirstOrDefault(own => own is not null);
        var factor = settings.SpeedFactor(unit, sheet.HeightOf(speed));
        List<ProbabilityRow> rows = [.. sheet.Records().Select(RowOf)];
        rows = WithCentres(rows, direction, mayBeNumbers: direction.Name is "sector" or "sektor", settings);
        WarnOfMeanSpeeds(rows, sheet);
        var data = ProbabilityTable.Of(rows, settings, sheet.Source.File.Fault);
        return data with { ReadTurbulence = () => TabularTurbulence.Read(sheet, speed, SampleOf) };

        ProbabilityRow RowOf(TableRecord record) =>
            new(
                DirectionIn(record, direction),
                SpeedIn(record, speed) * factor,
                record.Number(frequency, ValidRanges.Frequency)
            );

        (double, double)? SampleOf(TableRecord record) => (RowOf(record).Speed, RowOf(record).Frequency);
    }

    private static WindData ReadRose(
        WindSheet sheet,
        Heading size,
        WindSettings settings,
        Func<double, double, Weibull> weibullOf
    )
    {
        var direction = sheet.DirectionBeside(size);
        var frequency = sheet.Beside(size, Frequency);
        var k = sheet.Header.Has(WeibullK) ? sheet.Beside(size, WeibullK) : null;
        var factor = settings.SpeedFactor(size.Unit, sheet.HeightOf(size));
        List<RoseSector> rose = [];
        foreach (var record in sheet.Records())
        {
            // An empty sector may leave A and k blank.
            var share = record.Number(frequency, ValidRanges.Frequency);
            var weibull = share > 0 ? weibullOf(record.Number(size, WindySectorA) * factor, ShapeIn(record)) : default;
            rose.Add(new(DirectionIn(record, direction), share, weibull));
        }
        var data = WrittenRose.Of(
            WithCentres(rose, direction, mayBeNumbers: true, settings),
            settings,
            sheet.Source.File.Fault
        );
        return data with { ReadTurbulence = () => TabularTurbulence.Read(sheet, size, SampleOf) };

        double ShapeIn(TableRecord record) => k is null ? settings.WeibullK() : record.Number(k, ValidRanges.WeibullK);

        (double, double)? SampleOf(TableRecord record) => (0, record.Number(frequency, ValidRanges.Frequency));
    }

    private static bool IsScattered(WindSheet sheet, Heading direction, Heading speed)
    {
        HashSet<string> directions = [];
        HashSet<string> speeds = [];
        return sheet
            .SeriesRecords()
            .Any(record =>
            {
                directions.Add(record.Text(direction));
                speeds.Add(record.Text(speed));
                return (long)directions.Count * speeds.Count > Limits.WindCases;
            });
    }

    private static double DirectionIn(TableRecord record, Heading column) =>
        record.DirectionOrGap(column) is null && BinLabel.DirectionOf(record.Text(column)) is { } centre
            ? centre
            : record.Direction(column);

    private static double SpeedIn(TableRecord record, Heading column) =>
        record.NumberOrGap(column) is null
        && BinLabel.Parse(record.Text(column)) is { } bin
        && ValidRanges.WindSpeed.Contains(bin.Midpoint)
            ? bin.Midpoint
            : record.Number(column, ValidRanges.WindSpeed);

    /// <summary>The rows with the degrees from which their wind comes, however the column gives them.</summary>
    private static List<TRow> WithCentres<TRow>(
        List<TRow> rows,
        Heading column,
        bool mayBeNumbers,
        WindSettings settings
    )
        where TRow : IDirectionRow<TRow>
    {
        var centres = SectorNames.Centres([.. rows.Select(row => row.Direction)], mayBeNumbers, settings.Reading);
        var centred = rows.Zip(centres, (row, centre) => row.WithDirection(centre)).ToList();
        if (!column.IsTowards)
            return centred;

        // Once it is turned, a repeated north could not be told from any other direction.
        var counted = Frequencies.WithoutRepeatedNorth(centred, settings.Reading);
        return counted.ConvertAll(row => row.WithDirection(row.Direction - 180));
    }

    private static void WarnOfMeanSpeeds(List<ProbabilityRow> rows, WindSheet sheet)
    {
        var hasOneSpeedEach =
            rows.Count >= FewestSectors && rows.DistinctBy(row => row.Direction).Count() == rows.Count;
        if (hasOneSpeedEach && rows.DistinctBy(row => row.Speed).Count() > 1)
            sheet.Source.Warn(
                "it has one speed for each direction, which was taken to blow all the time. If those are mean speeds, "
                    + $"give their distribution with a column k, or set wind.{WindKeys.WeibullK}, such as to 2."
            );
    }
}
