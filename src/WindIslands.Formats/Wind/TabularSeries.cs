using WindIslands.Formats.Tables;
using WindIslands.Formats.Times;
using static WindIslands.Formats.Tables.Quantity;

namespace WindIslands.Formats.Wind;

/// <summary>
/// A table whose rows are records: of speed and direction or of u and v, perhaps with times and weights.
/// </summary>
internal static class TabularSeries
{
    /// <summary>Beside times, these are weights. A "P" or a "count" there is something else.</summary>
    private static readonly string[] WeightNames = ["weight", "weights", "probability", "prob", "frequency", "freq"];

    public static bool HasComponents(Header header) =>
        header.Has(Eastward, Northward)
        && !header.IsChosen(Speed)
        && !header.IsChosen(Direction)
        && (
            header.IsChosen(Eastward)
            || !header.Has(Speed, Direction)
            || header.Candidates(Speed).Any(Northward.IsNameOf)
        );

    /// <param name="timeOf">Null where it has no dates.</param>
    public static WindData Read(WindSheet sheet, Func<TableRecord, Timestamp?>? timeOf)
    {
        var (header, settings) = (sheet.Header, sheet.Settings);
        var isPolar = !HasComponents(header);
        var quantity = isPolar ? Speed : Eastward;
        var first = sheet.Leading(quantity);
        var second = isPolar ? sheet.DirectionBeside(first) : sheet.Beside(first, Northward);
        var isTimed = timeOf is not null || header.Has(Time);
        var weight = WeightColumn(header, isTimed);
        if (!isTimed && weight is null)
            UnreadWeights.Check(sheet, first, second);

        var flags = new RecordFlags(sheet, [first, second]);
        flags.RefuseUnknown(sheet.SeriesRecords());
        var unitFactor = settings.UnitFactor(first.Unit);
        var shear = new TabularShear(sheet, first, quantity).OfSeries(isPolar ? null : second, timeOf);
        var shearFactor = settings.ShearFactor(sheet.HeightOf(first), shear);
        var series = new TimeSeries(sheet.Source, settings, unitFactor, shearFactor)
        {
            IsTowards = isPolar && second.IsTowards,
            OwnDirectionUnit = DirectionUnit.Of(second),
            CauseOfRepeats = () => SeveralPlaces(sheet),
        };
        return series.Read(sheet.SeriesRecords().Select(RecordOf)) with
        {
            AirDensity = TabularAir.Density(sheet, weight, series.Weights),
            ReadTurbulence = () => TabularTurbulence.Read(sheet, first, SampleOf),
            ReadDeviation = isPolar ? new(() => MastDeviation.Read(sheet, first, unitFactor, SampleOf)) : null,
        };

        WindRecord RecordOf(TableRecord row)
        {
            if (row.IsShifted)
                return new(Direction: null, Speed: null);
            var record = isPolar
                ? Polar(row, first, second)
                : WindRecord.OfComponents(row.NumberOrGap(first), row.NumberOrGap(second));
            var share = weight is null ? 1 : row.NumberOrGap(weight);
            return record with
            {
                Time = timeOf?.Invoke(row),
                Weight = ValidRanges.Frequency.Contains(share ?? double.NaN) ? share : null,
                IsDisabled = flags.Disable(row),
            };
        }

        (double Speed, double Weight)? SampleOf(TableRecord row, int index) =>
            series.Weights[index] > 0
                ? (RecordOf(row).Speed!.Value * unitFactor * shearFactor, series.Weights[index])
                : null;
    }

    private static Heading? WeightColumn(Header header, bool isTimed)
    {
        var weighs = !isTimed || header.IsChosen(Frequency);
        var candidates = Array.FindAll(header.Candidates(Frequency), column =>
            weighs || (WeightNames.Contains(column.Name) && !column.Text.Contains("Hz"))
        );
        return candidates.Length == 0 ? null : header.ColumnOrFirst(Frequency, candidates);
    }

    private static WindRecord Polar(TableRecord row, Heading speed, Heading direction)
    {
        var record = new WindRecord(row.DirectionOrGap(direction), row.NumberOrGap(speed));
        if (record.Speed is null && row.Text(speed).Equals("calm", StringComparison.OrdinalIgnoreCase))
            return record with { Speed = 0 };
        var isVariable =
            record.Direction is null
            && row.Text(direction).ToLowerInvariant() is "calm" or "vrb" or "var" or "variable";
        return record with { IsVariable = isVariable };
    }

    /// <summary>A floating lidar drifts too, but its times do not repeat.</summary>
    private static InputException? SeveralPlaces(WindSheet sheet)
    {
        Heading[] axes = [.. new[] { Latitude, Longitude, X, Y }.SelectMany(sheet.Header.Candidates)];
        var places = sheet.SeriesRecords().Select(row => Array.ConvertAll(axes, row.NumberIfPlain));
        if (places.DistinctBy(place => string.Join(' ', place)).Take(2).ToList() is not [var first, _])
            return null;
        return axes.Zip(first)
            .Aggregate(
                sheet.Source.File.Fault(
                    "it holds the wind of several places at each time. Choose one with wind.where."
                ),
                (fault, axis) => fault.SettledBy($"wind.where.{axis.First.Text}", $"{axis.Second}")
            );
    }
}
