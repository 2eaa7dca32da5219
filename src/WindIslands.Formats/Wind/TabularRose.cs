using WindIslands.Farm.Wind;
using WindIslands.Formats.Tables;
using static WindIslands.Formats.Tables.Quantity;

namespace WindIslands.Formats.Wind;

/// <summary>A table whose rows have a direction and a frequency: a rose, or a probability table.</summary>
internal sealed class TabularRose(WindSheet sheet, WindSettings settings)
{
    /// <summary>So many directions, each with a speed of its own, are a rose and no test case.</summary>
    private const int FewestSectors = 4;

    private static readonly ValueRange WindySectorA = ValidRanges.WindSpeed with { Minimum = 0.01 };

    public WindData ReadWeibull()
    {
        sheet.Source.Assume("form", "Weibull rose");
        return ReadRose(sheet.Leading(WeibullA), WeibullA, (a, k) => new(a, k));
    }

    /// <summary>A rose of mean speeds, or a probability table.</summary>
    /// <returns>Null where its rows are too scattered for a table, and must be binned as weighted records.</returns>
    public WindData? ReadBySpeed()
    {
        var speed = sheet.Leading(Speed);
        if (sheet.Header.Has(WeibullK) || sheet.Source.Settings[WindKeys.WeibullK] is not null)
        {
            sheet.Source.Assume("form", "Weibull rose, with A from each sector's mean speed and k");
            return ReadRose(speed, Speed, (mean, k) => new(mean / new Weibull(Scale: 1, k).Mean(), k));
        }

        var direction = sheet.DirectionBeside(speed);
        var frequency = sheet.Beside(speed, Frequency);
        if (IsScattered(direction, speed))
        {
            // Weights are relative, but probabilities must make a whole.
            if (frequency.Name is not ("weight" or "weights"))
                Frequencies.Divisor(SharesIn(frequency), settings, sheet.Source.File.Fault);
            return null;
        }

        sheet.Source.Assume("form", "probability table");
        var unit = speed.Unit
            ?? sheet
                .Records()
                .Select(record => BinLabel.Parse(record.Text(speed))?.Unit)
                .FirstOrDefault(own => own is not null);
        var height = sheet.HeightOf(speed) ?? WindSheet.OwnHeight(frequency);
        var factor = settings.SpeedFactor(unit, height, new TabularShear(sheet, speed, Speed).OfRose(frequency));
        var rows = WithCentres(sheet.Records().Select(RowOf).ToList(), direction, DirectionUnit.Of(direction));
        if (settings.MayBeAveraged())
            RefuseMeanSpeeds(rows);
        var table = new ProbabilityTable(rows, settings, sheet.Source.File.Fault, mayBeCounts: frequency.Unit != "%");
        return WithAir(table.Read(), speed, frequency, record => RowOf(record).Speed);

        ProbabilityRow RowOf(TableRecord record) =>
            new(
                DirectionIn(record, direction),
                SpeedIn(record, speed) * factor,
                record.Number(frequency, ValidRanges.Frequency)
            );
    }

    private WindData ReadRose(Heading size, Quantity quantity, Func<double, double, Weibull> weibullOf)
    {
        var direction = sheet.DirectionBeside(size);
        var frequency = sheet.Beside(size, Frequency);
        var k = sheet.Header.Has(WeibullK) ? sheet.Beside(size, WeibullK) : null;
        var shear = new TabularShear(sheet, size, quantity).OfRose(frequency);
        var factor = settings.SpeedFactor(size.Unit, sheet.HeightOf(size), shear);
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
        rose = WithCentres(rose, direction, DirectionUnit.Sectors);
        var data = WrittenRose.Of(rose, settings, sheet.Source.File.Fault, mayBeCounts: frequency.Unit != "%");
        return WithAir(data, size, frequency, speedOf: _ => 0);

        double ShapeIn(TableRecord record) =>
            k is null ? settings.Use(WindKeys.WeibullK)!.Number() : record.Number(k, ValidRanges.WeibullK);
    }

    /// <summary>With the density and the turbulence that the table gives beside the wind.</summary>
    private WindData WithAir(WindData data, Heading leading, Heading frequency, Func<TableRecord, double> speedOf)
    {
        return data with
        {
            AirDensity = TabularAir.Density(sheet, frequency, SharesIn(frequency)),
            ReadTurbulence = () => TabularTurbulence.Read(sheet, leading, SampleOf),
        };

        (double, double)? SampleOf(TableRecord row, int _) =>
            (speedOf(row), row.Number(frequency, ValidRanges.Frequency));
    }

    private double[] SharesIn(Heading frequency) =>
        [.. sheet.SeriesRecords().Select(record => Math.Max(0, record.NumberOrGap(frequency) ?? 0))];

    private bool IsScattered(Heading direction, Heading speed)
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
    private List<TRow> WithCentres<TRow>(List<TRow> rows, Heading column, string? ownUnit)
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

    private void RefuseMeanSpeeds(List<ProbabilityRow> rows)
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
