using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using static WindIslands.Formats.Tables.Quantity;

namespace WindIslands.Formats.Turbines;

/// <summary>A data sheet's curves, from a text table or a workbook.</summary>
internal sealed class TabularTurbine : ITurbineFormat
{
    // Both are negative where a turbine at rest uses power.
    private static readonly ValueRange SignedPower = ValueRange.PlusOrMinus(ValidRanges.CurveValue.Maximum);
    private static readonly ValueRange Cp = SignedPower with { Maximum = 1 };

    public string Name => TableFinder.FormatName;

    public bool Recognises(InputFile file) => TableFinder.Recognises(file);

    public TurbineData Read(Source source, AirDensity air)
    {
        var table = TableFinder.Find(source, QueryFor(source));
        var diameter = source.Settings["diameter"]?.Number()
            ?? throw source.Settings.Fault(
                $"a table does not give the rotor's size. Write {source.Key}: {{file: …, diameter: …, hub_height: …}}."
            );
        return new()
        {
            Name = Path.GetFileNameWithoutExtension(source.File.Name),
            Power = ReadPower(source, air, table, diameter),
            Thrust = source.Settings["ct"] is null ? ReadThrust(source, table) : null,
        };
    }

    private static TableQuery QueryFor(Source source) =>
        new(
            header => header.Has(Speed, Power) || header.Has(Speed, PowerCoefficient),
            $"Head the columns speed, power and ct, or name them with {source.Key}.columns."
        );

    private static Curve ReadPower(Source source, AirDensity air, Table table, double diameter)
    {
        var header = table.Header;
        if (!header.Has(Power) || (header.IsChosen(PowerCoefficient) && !header.IsChosen(Power)))
            return FromCp(ReadPoints(source, table, header.Column(PowerCoefficient), Cp));

        var column = header.Column(Power);
        var points = ReadPoints(source, table, column, SignedPower);
        var scale = new PowerScale(source, column, diameter);
        if (scale.IsOfCp(points))
        {
            source.Warn(
                $"'{column.Text}' has the shape of a power coefficient, and was read as Cp. "
                    + $"If it is that, name it with {header.KeyOf(PowerCoefficient)}; if not, set {source.Key}.unit."
            );
            return FromCp(points);
        }

        air.WarnOfPowerTable();
        var (speeds, values) = TurbineCurves.Sorted(TurbineCurves.WithoutOwnUse(points, source), source.File.Fault);
        var kilowatts = scale.KilowattsPerUnit(peak: values.Max());
        return Curve.Table(speeds, [.. values.Select(value => value * kilowatts)]);

        Curve FromCp(List<CurvePoint> curve)
        {
            var (knots, cp) = TurbineCurves.Sorted(TurbineCurves.CpWithoutOwnUse(curve, source), source.File.Fault);
            return Curve.FromCp(knots, cp, diameter, air.ForCpCurve());
        }
    }

    private static Curve ReadThrust(Source source, Table table)
    {
        var header = table.Header;
        var remedy = $"set {source.Key}.ct to a constant thrust coefficient: wakes cannot be worked out without one.";
        var candidates = header.Candidates(Thrust);
        var isForce = candidates is [{ Unit: not (null or "%") }];
        if (candidates.Length == 0 || isForce)
            throw source.File.Fault(
                $"'ct' is missing from its columns {MessageText.Quoted(header.Titles)}. "
                    + $"Name it with {header.KeyOf(Thrust)}, or {remedy}"
            );

        var column = header.Column(Thrust);
        var points = ReadPoints(source, table, column, ValidRanges.ThrustCoefficient);
        if (points.Count < 2)
            throw source.File.Fault($"'{column.Text}' has no curve of Ct below it. Fill it in, or {remedy}");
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
        var scale = record.IsInPerCent(column) ? 100 : 1;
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
