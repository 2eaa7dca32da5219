using System.Xml.Linq;
using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Turbines;

/// <summary>WAsP's wind turbine generator file: XML with one table of watts and Ct for each air density.</summary>
internal sealed class WtgFile : ITurbineFormat
{
    /// <summary>A table within this many kg/m³ of the wanted density is used without a warning.</summary>
    private const double DensityTolerance = 0.02;

    public string Name => "WAsP .wtg";

    public bool Recognises(InputFile file) => XmlFile.Mentions(file, "WindTurbineGenerator");

    public TurbineData Read(Source source)
    {
        var file = source.File;
        var root = XmlFile.ReadRoot(file);
        var points = NearestTable(source, root).Named("DataPoint").ToList();
        var description = root.Attribute("Description")?.Value;
        var height = root.Named("Height").FirstOrDefault();
        return new()
        {
            Name = string.IsNullOrEmpty(description) ? Path.GetFileNameWithoutExtension(file.Name) : description,
            Diameter = root.Attribute("RotorDiameter") is null ? null : Attribute(file, root, "RotorDiameter"),
            HubHeight = height is null ? null : Number(file, height, "Height", height.Value),
            Power = CurveOf(point => Attribute(file, point, "PowerOutput") / Units.WattsPerKilowatt),
            Thrust = CurveOf(point => Attribute(file, point, "ThrustCoEfficient")),
        };

        Curve CurveOf(Func<XElement, double> valueOf)
        {
            var curve = points.Select(point => new CurvePoint(Attribute(file, point, "WindSpeed"), valueOf(point)));
            return TurbineCurves.Table(curve, file.Fault);
        }
    }

    private static XElement NearestTable(Source source, XElement root)
    {
        var wanted = AirDensity.Of(source);
        var tables = root.Named("PerformanceTable").ToList();
        var nearest = tables.MinBy(table => Math.Abs(DensityOf(table) - wanted))
            ?? throw source.File.Fault("it has no PerformanceTable. Export it again.");

        var density = DensityOf(nearest);
        source.Assume("air_density", $"the file's table for {density} kg/m³, the nearest to {wanted}");
        if (Math.Abs(density - wanted) > DensityTolerance)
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
        if (NumberStyle.Point.Parse(text.Trim().Replace(',', '.')) is >= 0 and var value)
            return value;
        throw file.Fault(
            element.Line(),
            $"{name} is '{MessageText.Shorten(text)}'. Give a number that is not negative."
        );
    }
}
