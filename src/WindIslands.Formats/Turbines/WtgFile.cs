using System.Xml.Linq;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Turbines;

/// <summary>
/// WAsP's wind turbine generator file: XML with a table of watts and Ct for each air density and mode.
/// </summary>
internal sealed class WtgFile : ITurbineFormat
{
    public const string TableKey = "table";

    public string Name => "WAsP .wtg";

    public bool Recognises(InputFile file) => XmlFile.Mentions(file, "WindTurbineGenerator");

    public TurbineData Read(Source source, double? air)
    {
        var file = source.File;
        var root = XmlFile.ReadRoot(file);
        var table = ChosenTable(source, root, wanted: air ?? AirDensity.Standard);
        var power = TurbineCurves.Table(
            TurbineCurves.WithoutOwnUse(PointsOf("PowerOutput", Units.WattsPerKilowatt), source),
            file.Fault
        );
        var thrust = TurbineCurves.Table(PointsOf("ThrustCoEfficient", perUnit: 1), file.Fault);
        if (StartOrStop(file, table, "LowSpeedCutIn") is { } cutIn && cutIn > power.Knots[0] && power.At(cutIn) > 0)
        {
            if (cutIn >= power.Knots[^1])
                throw file.Fault(table.Line(), "its cut-in leaves nothing of the power curve. Correct it.");
            source.Assume("power", $"cut in at {cutIn} m/s, by the file's StartStopStrategy");
            (power, thrust) = (TurbineCurves.From(power, cutIn), TurbineCurves.From(thrust, cutIn));
        }
        var description = root.Attribute("Description")?.Value;
        var height = root.Named("Height").FirstOrDefault();
        return new()
        {
            Name = string.IsNullOrEmpty(description) ? Path.GetFileNameWithoutExtension(file.Name) : description,
            Diameter = root.Attribute("RotorDiameter") is null ? null : Attribute(file, root, "RotorDiameter"),
            HubHeight = height is null ? null : Number(file, height, "Height", height.Value),
            Power = power,
            Thrust = thrust,
            Density = DensityOf(file, table),
            CutOut = StartOrStop(file, table, "HighSpeedCutOut"),
        };

        IEnumerable<CurvePoint> PointsOf(string name, double perUnit) =>
            table
                .Named("DataPoint")
                .Select(point => new CurvePoint(
                    Attribute(file, point, "WindSpeed"),
                    Attribute(file, point, name) / perUnit
                ));
    }

    /// <summary>Hysteresis is left out. A speed that was not filled in is empty or zero.</summary>
    private static double? StartOrStop(InputFile file, XElement table, string name) =>
        table.Named("StartStopStrategy").FirstOrDefault() is { } strategy
        && !string.IsNullOrWhiteSpace(strategy.Attribute(name)?.Value)
        && Attribute(file, strategy, name) is > 0 and var speed
            ? speed
            : null;

    private static XElement ChosenTable(Source source, XElement root, double wanted)
    {
        var file = source.File;
        var tables = root.Named("PerformanceTable").ToList();
        if (tables.Count == 0)
            throw file.Fault("it has no PerformanceTable. Export it again.");
        if (source.Settings[TableKey] is { } number)
            return tables.ElementAtOrDefault((int)number.Number() - 1)
                ?? throw number.Fault($"{file.Name} has only {Plural.Of(tables.Count, "table")}. Choose one of those.");

        var density = tables.Select(table => DensityOf(file, table)).MinBy(own => Math.Abs(own - wanted));
        var nearest = tables.Index().Where(each => DensityOf(file, each.Item) == density).ToList();
        if (nearest.DistinctBy(each => string.Concat(each.Item.Named("DataPoint"))).Count() > 1)
        {
            var told = nearest.Select(each =>
                $"{each.Index + 1} {each.Item.Named("Comments").FirstOrDefault()?.Value}".Trim()
            );
            source.Refuse(
                $"it has several tables for {density} kg/m³, perhaps for noise modes: {MessageText.Quoted(told)}. "
                    + $"Choose one by its number with {source.Key}.{TableKey}.",
                TableKey,
                $"{nearest[0].Index + 1}"
            );
        }
        if (tables.Count > 1)
            source.Assume(TableKey, $"{nearest[0].Index + 1}, for {density} kg/m³, the nearest to {wanted:0.####}");
        return nearest[0].Item;
    }

    /// <summary>One that was not filled in is zero.</summary>
    private static double DensityOf(InputFile file, XElement table) =>
        Attribute(file, table, "AirDensity") switch
        {
            0 => AirDensity.Standard,
            var density when AirDensity.Range.Contains(density) => density,
            var other => throw file.Fault(table.Line(), $"AirDensity is {other}. Give it in kg/m³."),
        };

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
