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
        return ReadRose(sheet, sheet.Leading(WeibullA), WeibullA, settings, (a, k) => new(a, k));
    }

    /// <summary>A rose of mean speeds, or a probability table.</summary>
    /// <returns>Null where its rows are too scattered for a table, and must be binned as weighted records.</returns>
    public static WindData? ReadBySpeed(WindSheet sheet, WindSettings settings)
    {
        var speed = sheet.Leading(Speed);
        if (sheet.Header.Has(WeibullK) || sheet.Source.Settings[WindKeys.WeibullK] is not null)
        {
            sheet.Source.Assume("form", "Weibull rose, with A from each sector's mean speed and k");
            return ReadRose(sheet, speed, Speed, settings, (mean, k) => new(mean / new Weibull(Scale: 1, k).Mean(), k));
        }

        var direction = sheet.DirectionBeside(speed);
        var frequency = sheet.Beside(speed, Frequency);
        if (IsScattered(sheet, direction, speed))
        {
            // Weights are relative, but probabilities must make a whole.
            if (frequency.Name is not ("weight" or "weights"))
                Frequencies.Divisor(SharesIn(sheet, frequency), settings, sheet.Source.File.Fault);
            return null;
        }

        sheet.Source.Assume("form", "probability table");
        var unit = speed.Unit
            ?? sheet
                .Records()
                .Select(record => BinLabel.Parse(record.Text(speed))?.Unit)
                .FirstOrDefault(own => own is not null);
        var factor = settings.SpeedFactor(
            unit,
            sheet.HeightOf(speed) ?? WindSheet.OwnHeight(frequency),
            TabularShear.OfRose(sheet, speed, Speed, frequency, settings)
        );
        List<ProbabilityRow> rows = [.. sheet.Records().Select(RowOf)];
        rows = WithCentres(rows, direction, DirectionUnit.Of(direction), sheet, settings);
        if (settings.MayBeAveraged())
            RefuseMeanSpeeds(rows, sheet);
        var data = ProbabilityTable.Of(rows, settings, sheet.Source.File.Fault, mayBeCounts: frequency.Unit != "%");
        return data with
        {
            AirDensity = TabularAir.Density(sheet, frequency, SharesIn(sheet, frequency), settings),
            ReadTurbulence = () => TabularTurbulence.Read(sheet, speed, SampleOf),
        };

        ProbabilityRow RowOf(TableRecord record) =>
            new(
                DirectionIn(record, direction),
                SpeedIn(record, speed) * factor,
                record.Number(frequency, ValidRanges.Frequency)
            );

        (double, double)? SampleOf(TableRecord record, int _) => (RowOf(record).Speed, RowOf(record).Frequency);
    }

    private static WindData ReadRose(
        WindSheet sheet,
        Heading size,
        Quantity quantity,
        WindSettings settings,
        Func<double, double, Weibull> weibullOf
    )
    {
        var direction = sheet.DirectionBeside(size);
        var frequency = sheet.Beside(size, Frequency);
        var k = sheet.Header.Has(WeibullK) ? sheet.Beside(size, WeibullK) : null;
        var factor = settings.SpeedFactor(
            size.Unit,
            sheet.HeightOf(size),
            TabularShear.OfRose(sheet, size, quantity, frequency, settings)
        );
        List<RoseSector> rose = [];
        foreach (var record in sheet.Records())
        {
            // An empty sector may leave A and k blank.
            var share = record.Number(frequency, ValidRanges.Frequency);
            var weibull = share > 0 ? weibullOf(record.Number(size, WindySectorA) * factor, ShapeIn(record)) : default;
            rose.Add(new(DirectionIn(record, direction), share, weibull));
        }
        if (k is not null && !sheet.Header.IsChosen(WeibullA) && WrittenRose.SeemSwapped(rose) is { } doubt)
        {
            var fault = sheet.Source.File.Fault($"{doubt}. Say which is which with wind.columns.");
            settings.Reading.Refuse(
                fault
                    .SettledBy("wind.columns.A", Header.InYaml(k.Text))
                    .SettledBy("wind.columns.k", Header.InYaml(size.Text))
            );
            rose = rose.ConvertAll(sector => sector with { Weibull = new(sector.Weibull.Shape, sector.Weibull.Scale) });
        }

        // A rose goes round the compass, so 1, 2, 3 … can only number its sectors.
        rose = WithCentres(rose, direction, DirectionUnit.Sectors, sheet, settings);
        var data = WrittenRose.Of(rose, settings, sheet.Source.File.Fault, mayBeCounts: frequency.Unit != "%");
        return data with
        {
            AirDensity = TabularAir.Density(sheet, frequency, SharesIn(sheet, frequency), settings),
            ReadTurbulence = () => TabularTurbulence.Read(sheet, size, SampleOf),
        };

        double ShapeIn(TableRecord record) => k is null ? settings.WeibullK() : record.Number(k, ValidRanges.WeibullK);

        (double, double)? SampleOf(TableRecord record, int _) => (0, record.Number(frequency, ValidRanges.Frequency));
    }

    private static double[] SharesIn(WindSheet sheet, Heading frequency) =>
        [.. sheet.SeriesRecords().Select(record => Math.Max(0, record.NumberOrGap(frequency) ?? 0))];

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
        string? ownUnit,
        WindSheet sheet,
        WindSettings settings
    )
        where TRow : IDirectionRow<TRow>
    {
        var centres = SectorNames.Centres([.. rows.Select(row => row.Direction)], ownUnit, sheet.Source, settings);
        var centred = rows.Zip(centres, (row, centre) => row.WithDirection(centre)).ToList();
        if (!column.IsTowards)
            return centred;

        // Once it is turned, a repeated north could not be told from any other direction.
        var counted = Frequencies.WithoutRepeatedNorth(centred, settings.Reading);
        return counted.ConvertAll(row => row.WithDirection(row.Direction - 180));
    }

    private static void RefuseMeanSpeeds(List<ProbabilityRow> rows, WindSheet sheet)
    {
        var hasOneSpeedEach =
            rows.Count >= FewestSectors && rows.DistinctBy(row => row.Direction).Count() == rows.Count;
        if (hasOneSpeedEach && rows.DistinctBy(row => row.Speed).Count() > 1)
            sheet.Source.Refuse(
                "it has one speed for each direction. If those are mean speeds, give their distribution with a column "
                    + $"k or with wind.{WindKeys.WeibullK}. If each blows all the time, "
                    + $"set wind.{WindKeys.Averaged} to false.",
                WindKeys.WeibullK,
                "2"
            );
    }
}
