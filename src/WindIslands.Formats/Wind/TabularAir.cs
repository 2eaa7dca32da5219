using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>The columns of a table of wind that tell the density of its air.</summary>
internal static class TabularAir
{
    /// <param name="frequency">The column of the weights, if any. A "p" there is no pressure.</param>
    /// <param name="weights">Of each row.</param>
    public static double? Density(WindSheet sheet, Heading? frequency, double[] weights)
    {
        var pressure = Sensor(Quantity.Pressure);
        return new HubAir(sheet.Source, sheet.Settings.HubHeight, weights).Density(
            Sensor(Quantity.Density),
            pressure,
            pressure is null ? null : Sensor(Quantity.Temperature)
        );

        AirSensor? Sensor(Quantity quantity)
        {
            var column = sheet
                .Header.Candidates(quantity)
                .Where(each => !each.IsStatistic && each.Index != frequency?.Index)
                .MinBy(each => Math.Abs(HeightOf(each) - sheet.Settings.HubHeight));
            if (column is null)
                return null;
            var values = sheet.SeriesRecords().Select(row => row.NumberIfPlain(column) ?? double.NaN);
            return new(column.Text, [.. values], column.Unit ?? LetterOfUnit(column), HeightOf(column));
        }

        // A sensor that names no height is taken to be beside the wind's.
        double HeightOf(Heading column) =>
            WindSheet.OwnHeight(column)
            ?? (
                column.Name is "sp" or "ps" or "psfc" || column.Name.StartsWith("surface", StringComparison.Ordinal)
                    ? 0
                    : sheet.Settings.DataHeight ?? sheet.Settings.HubHeight
            );
    }

    /// <summary>As in "Dry-bulb (C)" or "temp_f". In other titles these letters are no units.</summary>
    private static string? LetterOfUnit(Heading column) =>
        column
            .Texts.SelectMany(text => Heading.Words(Heading.Plain(text)))
            .FirstOrDefault(word => word is "c" or "f" or "k");
}
