using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using static WindIslands.Formats.Tables.Quantity;

namespace WindIslands.Formats.Turbines;

/// <summary>A data sheet's curves, from a text table or a workbook.</summary>
internal sealed class TabularTurbine : TableFormat, ITurbineFormat
{
    // Both are negative where a turbine at rest uses power.
    private static readonly ValueRange SignedPower = ValueRange.PlusOrMinus(ValidRanges.CurveValue.Maximum);
    private static readonly ValueRange Cp = SignedPower with { Maximum = 1 };

    public TurbineData Read(Source source, double? air)
    {
        var table = TableFinder.Find(source, QueryFor(source));
        var header = table.Header;
        var isHeadedCp = !header.Has(Power) || (header.IsChosen(PowerCoefficient) && !header.IsChosen(Power));
        var column = source.Reading.Attempt(() =>
            CurveDensity.Column(header, isHeadedCp ? PowerCoefficient : Power, air)
        );
        var density = column is null ? air ?? AirDensity.Standard : CurveDensity.Of(source, table, column);
        var data = new TurbineData
        {
            Name = Path.GetFileNameWithoutExtension(source.File.Name),
            Diameter = source.Settings["diameter"]?.Number() ?? SameInEveryRow(table, Diameter),
            HubHeight = SameInEveryRow(table, HubHeight),
            Density = density,
            Thrust = source.Settings["ct"] is null
                ? source.Reading.Attempt(() => ReadThrust(source, table, density))
                : null,
        };
        return column is null
            ? data
            : source.Reading.Attempt(() => WithPower(data, source, table, column, isHeadedCp)) ?? data;
    }

    private static TableQuery QueryFor(Source source) =>
        new(
            header => header.Has(Speed, Power) || header.Has(Speed, PowerCoefficient),
            $"Head the columns speed, power and ct, or name them with {source.Key}.columns."
        );

    private static double? SameInEveryRow(Table table, Quantity length) =>
        table.Header.Candidates(length) is [{ Unit: null or "m" } column]
        && table.Records().Select(record => record.NumberIfPlain(column)).OfType<double>().Distinct().ToList()
            is [var only]
            ? only
            : null;

    private static TurbineData WithPower(TurbineData data, Source source, Table table, Heading column, bool isHeadedCp)
    {
        var points = ReadPoints(source, table, column, isHeadedCp ? Cp : SignedPower);
        var scale = new PowerScale(source, column);
        if (isHeadedCp || scale.IsOfCp(points))
        {
            source.Assume("form", isHeadedCp ? "Cp curve" : $"Cp curve, since '{column.Text}' has the shape of one");
            var (knots, cp) = TurbineCurves.Sorted(TurbineCurves.CpWithoutOwnUse(points, source), source.File.Fault);
            var curve = Curve.FromCp(knots, cp, data.Diameter ?? 1, data.Density!.Value);
            return data with { Power = curve, IsOfCp = true, IsUnscaled = data.Diameter is null };
        }

        var (speeds, values) = TurbineCurves.Sorted(TurbineCurves.WithoutOwnUse(points, source), source.File.Fault);
        var kilowatts = scale.KilowattsPerUnit(peak: values.Max(), data.Diameter);
        var power = Curve.Table(speeds, [.. values.Select(value => value * (kilowatts ?? 1))]);
        return data with { Power = power, IsUnscaled = kilowatts is null };
    }

    private static Curve ReadThrust(Source source, Table table, double density)
    {
        var header = table.Header;
        var candidates = header.Candidates(Thrust);
        var isForce = candidates is [{ Unit: not (null or "%") }];
        if (candidates.Length == 0 || isForce)
            throw Missing(
                $"'ct' is missing from its columns {MessageText.Quoted(header.Titles)}. Name it with "
                    + $"{header.KeyOf(Thrust)}"
            );

        var column = CurveDensity.Column(header, Thrust, density);
        var points = ReadPoints(source, table, column, ValidRanges.ThrustCoefficient);
        if (points.Count < 2)
            throw Missing($"'{column.Text}' has no curve of Ct below it. Fill it in");
        return TurbineCurves.Table(points, source.File.Fault);

        InputException Missing(string cause) =>
            source.Fault($"{cause}, or set {source.Key}.ct to {TurbineCheck.ConstantThrust}.", "ct", "0.8");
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
            var scale = record.Whole(column);
            if (record.OptionalNumber(column, range with { Maximum = range.Maximum * scale }) / scale is { } value)
                points.Add(new(record.Number(speed, ValidRanges.CurveSpeed) * metresPerSecond, value));
            endsShort = record.EndsBefore(column);
        }
        if (endsShort)
            throw source.File.Fault(
                $"the last row stops before '{column.Text}'. "
                    + "If the file was cut off, export it again; else end the row with empty cells."
            );
        return points;
    }

    /// <summary>Where power and Ct each have their own speeds, those stand directly before them.</summary>
    private static Heading SpeedColumn(Header header, Heading values)
    {
        var candidates = header.Candidates(Speed);
        var own = candidates.FirstOrDefault(speed => speed.Index == values.Index - 1);
        return candidates.Length > 1 && own is not null ? own : header.Column(Speed);
    }
}
