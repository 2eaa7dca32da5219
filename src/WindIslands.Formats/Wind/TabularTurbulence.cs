using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>The turbulence column of a rose, a probability table or a time series.</summary>
internal static class TabularTurbulence
{
    private const double PerCent = 100;

    /// <param name="speedFactor">Takes the table's speeds to m/s at the hub; null for a table without speeds.</param>
    /// <returns>Null where it has no such column.</returns>
    public static FileTurbulence? Read(Source source, Table table, double? speedFactor)
    {
        var header = table.Header;
        if (!header.Has(Quantity.Turbulence))
            return null;

        var intensity = header.Column(Quantity.Turbulence);
        var speed = speedFactor is null ? null : header.Column(Quantity.Speed);
        var frequency =
            header.Has(Quantity.Frequency) && !header.Has(Quantity.Time) ? header.Column(Quantity.Frequency) : null;
        var divisor = intensity.Unit == "%" ? PerCent : 1;
        var bins = new TurbulenceBins();
        foreach (var record in table.Records(limit: long.MaxValue).Where(record => !record.IsShifted))
        {
            var atSpeed = speed is null ? 0 : record.NumberOrGap(speed) * speedFactor;
            var weight = frequency is null ? 1 : record.NumberOrGap(frequency);
            var value = record.NumberOrGap(intensity);

            // Loggers' error codes, such as 999, pass any intensity in per cent.
            if (atSpeed is not null && weight is not null && value <= PerCent)
                bins.Add(atSpeed.Value, value.Value / divisor, weight.Value);
        }
        return bins.ToCurve(source.File.Fault) is { } curve ? new(curve) : null;
    }
}
