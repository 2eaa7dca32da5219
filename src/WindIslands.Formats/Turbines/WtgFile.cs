using System.Xml.Linq;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Turbines;

/// <summary>WAsP's wind turbine generator file: XML with one table of watts and Ct for each air density.</summary>
internal static class WtgFile
{
    public static bool Recognises(InputFile file) => XmlFile.HasRoot(file, "WindTurbineGenerator");

    public static TurbineData Read(Source source)
    {
        var file = source.File;
        var root = XmlFile.Read(file);
        var wanted = source.Settings["air_density"]?.Number() ?? TurbineData.StandardAirDensity;
        var tables = root.Named("PerformanceTable").ToList();
        var table = tables.MinBy(candidate => Math.Abs(Attribute(candidate, "AirDensity") - wanted))
            ?? throw file.Fault("it has no PerformanceTable. Export it again.");

        var density = Attribute(table, "AirDensity");
        source.Assume("air_density", $"the file's table for {density} kg/m³, the nearest to {wanted}");
        if (Math.Abs(density - wanted) > 0.02)
            source.Warn($"its nearest table is for {density} kg/m³, not {wanted}, and is used unchanged.");
        if (tables.Count(other => Attribute(other, "AirDensity") == density) > 1)
            source.Warn($"it has several tables for {density} kg/m³, perhaps for noise modes. The first is used.");

        var points = table.Named("DataPoint").ToList();
        return new(
            root.Attribute("Description")?.Value is { Length: > 0 } name
                ? name
                : Path.GetFileNameWithoutExtension(file.Name),
            root.Attribute("RotorDiameter") is null ? null : Attribute(root, "RotorDiameter"),
            root.Named("Height").FirstOrDefault() is { } height ? Number(height, "Height", height.Value) : null,
            TurbineData.Table(
                points.Select(p => (Attribute(p, "WindSpeed"), Attribute(p, "PowerOutput") / 1000)),
                file.Fault
            ),
            TurbineData.Table(
                points.Select(p => (Attribute(p, "WindSpeed"), Attribute(p, "ThrustCoEfficient"))),
                file.Fault
            )
        );

        double Attribute(XElement element, string name) => Number(element, name, element.Attribute(name)?.Value ?? "");

        double Number(XElement element, string name, string text) =>
            NumberStyle.Point.Parse(text.Trim().Replace(',', '.')) is >= 0 and var value
                ? value
                : throw file.Fault(
                    element.Line(),
                    $"{name} is '{Wording.Short(text)}'. Give a number that is not negative."
                );
    }
}
