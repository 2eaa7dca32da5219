using WindIslands.Formats.Tables;
using WindIslands.Formats.Times;

namespace WindIslands.Formats.Wind;

/// <summary>
/// Finds a table's wind at a second height, in other columns or other rows, and fits the shear to it.
/// </summary>
internal static class TabularShear
{
    /// <param name="leading">The speed, or u.</param>
    /// <param name="northward">v, where the other is u.</param>
    public static double? OfSeries(
        WindSheet sheet,
        Heading leading,
        Heading? northward,
        Func<TableRecord, Timestamp?>? timeOf,
        WindSettings settings
    )
    {
        var quantity = northward is null ? Quantity.Speed : Quantity.Eastward;
        if (HeightsOf(sheet, leading, quantity, settings) is not { } heights)
            return null;
        var (first, second) = (SpeedAt(heights.First), SpeedAt(heights.Second));
        var other = sheet.At(heights.Second);
        var speeds =
            other == sheet
                ? sheet.SeriesRecords().Select(row => (first(row), second(row)))
                : ByTime(sheet, first)
                    .Join(
                        ByTime(other, second).DistinctBy(each => each.Time),
                        each => each.Time,
                        each => each.Time,
                        (one, another) => (one.Speed, another.Speed)
                    );
        return ShearFit.OfRecords(heights, speeds, settings.UnitFactor(leading.Unit), settings);

        Func<TableRecord, double?> SpeedAt(double height)
        {
            var column = Twin(sheet, leading, quantity, height);
            var across = northward is null ? null : Twin(sheet, northward, Quantity.Northward, height);
            var flags = new RecordFlags(sheet, [column]);
            return row =>
                row.IsShifted || flags.Disable(row) ? null
                : across is null ? row.NumberIfPlain(column)
                : WindRecord.OfComponents(row.NumberIfPlain(column), row.NumberIfPlain(across)).Speed;
        }

        // Without dates, the rows of two heights are paired in their order.
        IEnumerable<((Timestamp?, int) Time, double? Speed)> ByTime(
            WindSheet rows,
            Func<TableRecord, double?> speedOf
        ) =>
            rows.SeriesRecords()
                .Select((row, index) => ((timeOf?.Invoke(row), timeOf is null ? index : 0), speedOf(row)));
    }

    /// <param name="size">The Weibull scale or the speed, whose mean is weighted by the frequencies.</param>
    public static double? OfRose(
        WindSheet sheet,
        Heading size,
        Quantity quantity,
        Heading frequency,
        WindSettings settings
    )
    {
        return HeightsOf(sheet, size, quantity, settings) is { } heights
            ? ShearFit.OfMeans(heights, (MeanAt(heights.First), MeanAt(heights.Second)), settings)
            : null;

        double MeanAt(double height)
        {
            var (sizes, shares) = (
                Twin(sheet, size, quantity, height),
                Twin(sheet, frequency, Quantity.Frequency, height)
            );
            var (sum, total) = (0.0, 0.0);
            foreach (var row in sheet.At(height).Records())
            {
                var share = row.NumberIfPlain(shares) ?? 0;
                sum += share * (row.NumberIfPlain(sizes) ?? BinLabel.Parse(row.Text(sizes))?.Midpoint ?? 0);
                total += share;
            }
            return sum / total;
        }
    }

    private static (double First, double Second)? HeightsOf(
        WindSheet sheet,
        Heading leading,
        Quantity quantity,
        WindSettings settings
    )
    {
        var heights = Alike(sheet, leading, quantity).Select(WindSheet.OwnHeight).OfType<double>();
        var own = sheet.HeightOf(leading);
        return ShearFit.SecondHeight(sheet.RowHeights ?? heights, own, settings) is { } second
            ? (own!.Value, second)
            : null;
    }

    /// <summary>The column that holds the same at a height, or else this one.</summary>
    private static Heading Twin(WindSheet sheet, Heading column, Quantity quantity, double height) =>
        Alike(sheet, column, quantity)
            .Prepend(column)
            .FirstOrDefault(each => WindSheet.OwnHeight(each) == height, column);

    /// <summary>First come those whose titles differ only in their numbers, as cups on booms to one side do.</summary>
    private static IEnumerable<Heading> Alike(WindSheet sheet, Heading column, Quantity quantity)
    {
        Heading[] all = [.. sheet.Header.Headings];
        return all.Where(other => Letters(other).SequenceEqual(Letters(column)))
            .Concat(quantity.In(all))
            .Where(other => other.Unit == column.Unit && other.IsStatistic == column.IsStatistic);

        static IEnumerable<char> Letters(Heading heading) => heading.Text.Where(char.IsLetter);
    }
}
