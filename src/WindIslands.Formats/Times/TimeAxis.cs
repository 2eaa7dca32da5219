using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Times;

/// <summary>
/// The times of a windIO or NetCDF variable: texts, or numbers in units such as "hours since 1900-01-01".
/// </summary>
internal static class TimeAxis
{
    /// <returns>Empty where they are only counts, or cannot be read: the wind can do without them.</returns>
    public static Timestamp?[] Read(YamlValue? axis)
    {
        try
        {
            var data = axis is { IsMap: true } ? axis["data"] : axis;
            if (axis?.At("units") is { } units && data is not null)
                return Since(units.Text, data.TensorWithGaps().Values);
            return data is null ? [] : [.. data.Items.Select(item => Timestamp.Parse(item.Text))];
        }
        catch (InputException)
        {
            return [];
        }
    }

    private static Timestamp?[] Since(string units, double[] values)
    {
        if (units.Split(" since ") is not [var unit, var date] || Timestamp.Parse(date) is not { } start)
            return [];
        int? seconds = unit.Trim().TrimEnd('s') switch
        {
            "second" => 1,
            "minute" => 60,
            "hour" => Timestamp.SecondsPerHour,
            "day" => Timestamp.SecondsPerDay,
            _ => null,
        };
        return seconds is null ? [] : Array.ConvertAll(values, value => start.Plus(value * seconds.Value));
    }
}
