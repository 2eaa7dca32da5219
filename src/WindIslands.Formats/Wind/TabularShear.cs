using WindIslands.Formats.Tables;
using WindIslands.Formats.Times;

namespace WindIslands.Formats.Wind;

/// <summary>
/// Finds a table's wind at a second height, in other columns or other rows, and fits the shear to it.
/// </summary>
/// <param name="leading">The column of the speed, of u, or of the Weibull scale.</param>
/// <param name="quantity">Which of those.</param>
internal sealed class TabularShear(WindSheet sheet, Heading leading, Quantity quantity)
{
    /// <param name="northward">v, where the leading column is u.</param>
    public double? OfSeries(Heading? northward, Func<TableRecord, Timestamp?>? timeOf)
    {
        if (Heights() is not { } heights)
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
        return ShearFit.OfRecords(heights, speeds, sheet.Settings.UnitFactor(leading.Unit), sheet.Settings);

        Func<TableRecord, double?> SpeedAt(double height)
        {
            var column = Twin(leading, quantity, height);
            var across = northward is null ? null : Twin(northward, Quantity.Northward, height);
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

    /// <summary>From the means of the leading column, weighted by the frequencies.</summary>
    public double? OfRose(Heading frequency)
    {
        return Heights() is { } heights
            ? ShearFit.OfMeans(heights, (MeanAt(heights.First), MeanAt(heights.Second)), sheet.Settings)
            : null;

        double MeanAt(double height)
        {
            var sizes = Twin(leading, quantity, height);
            var shares = Twin(frequency, Quantity.Frequency, height);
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

    private (double First, double Second)? Heights()
    {
        var heights = Alike(leading, quantity).Select(WindSheet.OwnHeight).OfType<double>();
        var own = sheet.HeightOf(leading);
        return ShearFit.SecondHeight(sheet.RowHeights ?? heights, own, sheet.Settings) is { } second
            ? (own!.Value, second)
            : null;
    }

    /// <summary>The column that holds the same at a height, or else this one.</summary>
    private Heading Twin(Heading column, Quantity held, double height) =>
        Alike(column, held).Prepend(column).FirstOrDefault(each => WindSheet.OwnHeight(each) == height, column);

    /// <summary>First come those whose titles differ only in their numbers, as cups on booms to one side do.</summary>
    private IEnumerable<Heading> Alike(Heading column, Quantity held)
    {
        Heading[] all = [.. sheet.Header.Headings];
        return all.Where(other => Letters(other).SequenceEqual(Letters(column)))
            .Concat(held.In(all))
            .Where(other => other.Unit == column.Unit && other.IsStatistic == column.IsStatistic);

        static IEnumerable<char> Letters(Heading heading) => heading.Text.Where(char.IsLetter);
    }
}
