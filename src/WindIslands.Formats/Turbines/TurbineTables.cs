using WindIslands.Farm.Turbines;
using WindIslands.Formats.Tables;
using static WindIslands.Formats.Tables.Quantity;

namespace WindIslands.Formats.Turbines;

/// <summary>A data sheet's curves, from a text table or a workbook.</summary>
internal static class TurbineTables
{
    public static TurbineData Read(Source source)
    {
        var table = TableFinder.Open(
            source,
            header => header.Has(Speed, Power) || header.Has(Speed, PowerCoefficient),
            "Head the columns speed, power and ct, or name them with turbine.columns."
        );
        var diameter = source.Settings["diameter"]?.Number()
            ?? throw source.Settings.Fault(
                "a table does not give the rotor's size. Write turbine: {file: …, diameter: …, hub_height: …}."
            );
        return new(
            Path.GetFileNameWithoutExtension(source.File.Name),
            null,
            null,
            ReadPower(source, table, diameter),
            ReadThrust(source, table)
        );
    }

    private static Curve ReadPower(Source source, Table table, double diameter)
    {
        if (!table.Header.Has(Power))
        {
            var (speeds, cp) = TurbineData.Sorted(
                Points(source, table, table.Header.Column(PowerCoefficient), 1),
                source.File.Fault
            );
            return Curve.FromCp(speeds, cp, diameter, TurbineData.AirDensity(source));
        }

        TurbineData.IgnoreAirDensity(source);
        var column = table.Header.Column(Power);
        var (knots, values) = TurbineData.Sorted(Points(source, table, column, 1e9), source.File.Fault);
        var named = source.Settings["unit"]?.Text ?? column.Unit ?? Units.Spelled(column.Name);
        var unit = named
            ?? Units.Power.Keys.FirstOrDefault(candidate =>
                TurbineReader.SpecificPower(values.Max() * Units.Power[candidate], diameter) is >= 50 and <= 1500
            );
        if (unit is null || !Units.Power.TryGetValue(unit, out var kw))
            throw source.File.Fault(
                $"the unit of '{column.Text}' is unclear for a {diameter} m rotor. Set turbine.unit to W, kW or MW."
            );
        source.Assume("unit", named ?? $"{unit}, the only one that suits a {diameter} m rotor");
        return Curve.Table(knots, [.. values.Select(value => value * kw)]);
    }

    private static Curve? ReadThrust(Source source, Table table)
    {
        // A column of thrust in kN is a force, not the coefficient.
        if (source.Settings["ct"] is not null || table.Header.Candidates(Thrust) is [] or [{ Unit: not (null or "%") }])
            return null;
        return TurbineData.Table(
            Points(source, table, table.Header.Column(Thrust), TurbineData.LargestThrust),
            source.File.Fault
        );
    }

    private static List<(double Speed, double Value)> Points(Source source, Table table, Heading column, double maximum)
    {
        var speed = SpeedColumn(table.Header, column);
        if (!Units.Speed.TryGetValue(speed.Unit ?? "m/s", out var metresPerSecond))
            throw source.File.Fault($"'{speed.Text}' is in no known unit of speed. Give the speeds in m/s.");

        List<(double, double)> points = [];
        var endsShort = false;
        foreach (var record in table.Records())
        {
            var scale = column.Unit == "%" && !record.Text(column).EndsWith('%') ? 100 : 1;
            if (record.Optional(column, 0, maximum * scale) is { } value)
                points.Add((record.Number(speed, 0, 1000) * metresPerSecond, value / scale));
            endsShort = record.EndsBefore(column);
        }
        return endsShort
            ? throw source.File.Fault(
                $"the last row stops before '{column.Text}'. If the file was cut off, export it again; else end the row with empty cells."
            )
            : points;
    }

    /// <summary>Where power and Ct each have their own speeds, those stand directly before them.</summary>
    private static Heading SpeedColumn(Header header, Heading values) =>
        header.Candidates(Speed) is { Length: > 1 } several
        && several.FirstOrDefault(speed => speed.Index == values.Index - 1) is { } own
            ? own
            : header.Column(Speed);
}
