using System.Xml.Linq;
using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Turbines;

/// <summary>WAsP's wind turbine generator file: XML with one table of watts and Ct for each air density.</summary>
internal sealed class WtgFile : ITurbineFormat
{
    public string Name => "WAsP .wtg";

    public bool Recognises(InputFile file) => XmlFile.Mentions(file, "WindTurbineGenerator");

    public TurbineData Read(Source source, AirDensity air)
    {
        var file = source.File;
        var root = XmlFile.ReadRoot(file);
        var table = NearestTable(source, root, wanted: air.Given ?? AirDensity.Standard);
        var power = TurbineCurves.Table(
            TurbineCurves.WithoutOwnUse(PointsOf("PowerOutput", Units.WattsPerKilowatt), source),
            file.Fault
        );
        var thrust = TurbineCurves.Table(PointsOf("ThrustCoEfficient", perUnit: 1), file.Fault);
        if (NarrowerRange(source, table, power) is var (cutIn, cutOut))
            (power, thrust) = (
                TurbineCurves.Between(power, cutIn, cutOut),
                TurbineCurves.Between(thrust, cutIn, cutOut)
            );
        var description = root.Attribute("Description")?.Value;
        var height = root.Named("Height").FirstOrDefault();
        return new()
        {
            Name = string.IsNullOrEmpty(description) ? Path.GetFileNameWithoutExtension(file.Name) : description,
            Diameter = root.Attribute("RotorDiameter") is null ? null : Attribute(file, root, "RotorDiameter"),
            HubHeight = height is null ? null : Number(file, height, "Height", height.Value),
            Power = power,
            Thrust = thrust,
        };

        IEnumerable<CurvePoint> PointsOf(string name, double perUnit) =>
            table
                .Named("DataPoint")
                .Select(point => new CurvePoint(
                    Attribute(file, point, "WindSpeed"),
                    Attribute(file, point, name) / perUnit
                ));
    }

    /// <summary>
    /// The cut-in and cut-out speeds, where the table gives power beyond them. Hysteresis is left out.
    /// </summary>
    private static (double CutIn, double CutOut)? NarrowerRange(Source source, XElement table, Curve power)
    {
        if (table.Named("StartStopStrategy").FirstOrDefault() is not { } strategy)
            return null;

        var cutIn = Math.Max(power.Knots[0], Speed("LowSpeedCutIn") ?? 0);
        var cutOut = Math.Min(power.Knots[^1], Speed("HighSpeedCutOut") ?? double.MaxValue);
        if (cutIn >= cutOut)
            throw source.File.Fault(
                strategy.Line(),
                "its cut-in and cut-out leave nothing of the power curve. Correct them."
            );

        var below = power.Knots[0] < cutIn ? power.Knots.Where(speed => speed < cutIn).Append(cutIn) : [];
        var above = power.Knots[^1] > cutOut ? power.Knots.Where(speed => speed > cutOut).Append(cutOut) : [];
        if (!below.Concat(above).Any(speed => power.At(speed) > 0))
            return null;
        source.Assume("power", $"cut in at {cutIn} m/s and out at {cutOut} m/s, by the file's StartStopStrategy");
        return (cutIn, cutOut);

        // A speed that was not filled in is empty or zero.
        double? Speed(string name) =>
            string.IsNullOrWhiteSpace(strategy.Attribute(name)?.Value)
            || Attribute(source.File, strategy, name) is not (> 0 and var speed)
                ? null
                : speed;
    }

    private static XElement NearestTable(Source source, XElement root, double wanted)
    {
        var tables = root.Named("PerformanceTable").ToList();
        var nearest = tables.MinBy(table => Math.Abs(DensityOf(table) - wanted))
            ?? throw source.File.Fault("it has no PerformanceTable. Export it again.");

        var density = DensityOf(nearest);
        source.Assume("air_density", $"the file's table for {density} kg/m³, the nearest to {wanted}");
        if (Math.Abs(density - wanted) > AirDensity.Tolerance)
            source.Warn($"its nearest table is for {density} kg/m³, not {wanted}, and is used unchanged.");
        if (tables.Count(table => DensityOf(table) == density) > 1)
            source.Warn($"it has several tables for {density} kg/m³, perhaps for noise modes. The first is used.");
        return nearest;

        double DensityOf(XElement table) => Attribute(source.File, table, "AirDensity");
    }

    private static double Attribute(InputFile file, XElement element, string name) =>
        Number(file, element, name, element.Attribute(name)?.Value ?? "");

    private static double Number(InputFile file, XElement element, string name, string text)
    {
        if (
            NumberStyle.Point.Parse(text.Trim().Replace(',', '.')) is { } value
            && (value >= 0 || name == "PowerOutput")
        )
            return value;
        throw file.Fault(
            element.Line(),
            $"{name} is '{MessageText.Shorten(text)}'. Give a number that is not negative."
        );
    }
}
