using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>The turbulence column of a rose, a probability table or a time series.</summary>
internal static class TabularTurbulence
{
    /// <summary>Loggers' error codes, such as 99.9 and 999, pass any intensity in per cent.</summary>
    private const double LeastErrorCode = 99;

    /// <param name="leading">Its column of speeds.</param>
    /// <param name="sampleOf">
    /// For a row and its index, its speed in m/s at the hub and its weight, or null where the row is not used.
    /// </param>
    /// <returns>Null where it has no such column.</returns>
    public static FileTurbulence? Read(
        WindSheet sheet,
        Heading leading,
        Func<TableRecord, int, (double Speed, double Weight)?> sampleOf
    )
    {
        if (!sheet.Header.Has(Quantity.Turbulence))
            return null;

        var intensity = sheet.OnlyBeside(leading, Quantity.Turbulence);
        var bins = new TurbulenceBins();
        foreach (var (index, record) in sheet.SeriesRecords().Index())
        {
            if (
                sampleOf(record, index) is var (speed, weight)
                && record.NumberOrGap(intensity) is < LeastErrorCode and var value
            )
                bins.Add(speed, value / record.Whole(intensity), weight);
        }
        return bins.Read(sheet.Source.File.Fault);
    }
}
