using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using static WindIslands.Formats.Tables.Quantity;

namespace WindIslands.Formats.Turbines;

/// <summary>A data sheet's curves, from a text table or a workbook.</summary>
internal sealed class TabularTurbine : ITurbineFormat
{
    public string Name => TableFinder.FormatName;

    public bool Recognises(InputFile file) => TableFinder.Recognises(file);

    public TurbineData Read(Source source)
    {
        var table = TableFinder.Find(source, QueryFor(source));
        var diameter = source.Settings["diameter"]?.Number()
            ?? throw source.Settings.Fault(
                $"a table does not give the rotor's size. Write {source.Key}: {{file: …, diameter: …, hub_height: …}}."
            );
        return new()
        {
            Name = Path.GetFileNameWithoutExtension(source.File.Name),
            Power = table.Header.Has(Power) ? ReadPower(source, table, diameter) : ReadCp(source, table, diameter),
            Thrust = ReadThrust(source, table),
        };
    }

    private static TableQuery QueryFor(Source source) =>
        new(
            header => header.Has(Speed, Power) || header.Has(Speed, PowerCoefficient),
            $"Head the columns speed, power and ct, or name them with {source.Key}.columns."
        )
        {
            ColumnKeys =
            {
                [Speed] = "columns.speed",
                [Power] = "columns.power",
                [Thrust] = "columns.ct",
            },
        };

    private static Curve ReadCp(Source source, Table table, double diameter)
    {
        var points = ReadPoints(source, table, table.Header.Column(PowerCoefficient), ValidRanges.Fraction);
        var (speeds, cp) = TurbineCurves.Sorted(points, source.File.Fault);
        return Curve.FromCp(speeds, cp, diameter, AirDensity.ForCpCurve(source));
    }

    private static Curve ReadPower(Source source, Table table, double diameter)
    {
        AirDensity.WarnIfGiven(source);
        var column = table.Header.Column(Power);
        var points = ReadPoints(source, table, column, ValidRanges.CurveValue);
        var (speeds, values) = TurbineCurves.Sorted(points, source.File.Fault);
        var kilowatts = KilowattsPerUnit(source, column, values.Max(), diameter);
        return Curve.Table(speeds, [.. values.Select(value => value * kilowatts)]);
    }

    /// <summary>By the unit that the study or the header names, else by the one that suits the rotor.</summary>
    private static double KilowattsPerUnit(Source source, Heading column, double peak, double diameter)
    {
        var named = source.Settings["unit"]?.Text ?? column.Unit ?? Units.Spelled(column.Name);
        var unit = named ?? Units.Power.Keys.FirstOrDefault(SuitsRotor);
        if (unit is null || !Units.Power.TryGetValue(unit, out var kilowatts))
            throw source.File.Fault(
                $"the unit of '{column.Text}' is unclear for a {diameter} m rotor. "
                    + $"Set {source.Key}.unit to W, kW or MW."
            );
        source.Assume("unit", named ?? $"{unit}, the only one that suits a {diameter} m rotor");
        return kilowatts;

        bool SuitsRotor(string candidate) => TurbineCheck.IsPlausibleRating(peak * Units.Power[candidate], diameter);
    }

    private static Curve? ReadThrust(Source source, Table table)
    {
        var candidates = table.Header.Candidates(Thrust);
        var isForce = candidates is [{ Unit: not (null or "%") }];
        if (source.Settings["ct"] is not null || candidates.Length == 0 || isForce)
            return null;
        var points = ReadPoints(source, table, table.Header.Column(Thrust), ValidRanges.ThrustCoefficient);
        return TurbineCurves.Table(points, source.File.Fault);
    }

    private static List<CurvePoint> ReadPoints(Source source, Table table, Heading column, ValueRange range)
    {
        var speed = SpeedColumn(table.Header, column);
        if (!Units.Speed.TryGetValue(speed.Unit ?? "m/s", out var metresPerSecond))
            throw source.File.Fault($"'{speed.Text}' is in no known unit of speed. Give the speeds in m/s.");

        List<CurvePoint> points = [];
        var endsShort = false;
        foreach (var record in table.Records())
        {
            if (ReadValue(record, column, range) is { } value)
                points.Add(new(record.Number(speed, ValidRanges.CurveSpeed) * metresPerSecond, value));
            endsShort = record.EndsBefore(column);
        }
        if (endsShort)
        {
            throw source.File.Fault(
                $"the last row stops before '{column.Text}'. "
                    + "If the file was cut off, export it again; else end the row with empty cells."
            );
        }
        return points;
    }

    private static double? ReadValue(TableRecord record, Heading column, ValueRange range)
    {
        // A cell with a per cent sign of its own is read as a fraction already.
        var isPerCent = column.Unit == "%" && !record.Text(column).EndsWith('%');
        var scale = isPerCent ? 100 : 1;
        return record.OptionalNumber(column, range with { Maximum = range.Maximum * scale }) / scale;
    }

    /// <summary>Where power and Ct each have their own speeds, those stand directly before them.</summary>
    private static Heading SpeedColumn(Header header, Heading values)
    {
        var candidates = header.Candidates(Speed);
        var own = candidates.FirstOrDefault(speed => speed.Index == values.Index - 1);
        return candidates.Length > 1 && own is not null ? own : header.Column(Speed);
    }
}
