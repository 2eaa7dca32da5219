using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Formats.Tables;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.WindIo;
using YamlDotNet.RepresentationModel;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>windIO's <c>turbines</c>: one type's size and curves.</summary>
internal static class TurbineBlock
{
    public static YamlMappingNode Of(TurbineType turbine, ModelConfig wake)
    {
        var performance = CurveForms.IsRated(turbine.Power) ? RatedValues(turbine.Power) : PowerTable(turbine.Power);

        // That wake takes one thrust at every speed, whatever the turbine's own curve says.
        var thrust = wake.Name == "iea37" ? Curve.Constant(WindIoPreset.Iea37Thrust) : turbine.Thrust;
        performance.Add("Ct_curve", Table("Ct", thrust, factor: 1));
        return new()
        {
            { "name", PortableYaml.Text(turbine.Name) },
            { "hub_height", PortableYaml.Number(turbine.HubHeight) },
            { "rotor_diameter", PortableYaml.Number(turbine.Diameter) },
            { "performance", performance },
        };
    }

    private static YamlMappingNode RatedValues(Curve power)
    {
        var ratedKw = power.Pieces[^1][0];
        return new()
        {
            { "rated_power", PortableYaml.Number(ratedKw * Units.WattsPerKilowatt) },
            { "cutin_wind_speed", PortableYaml.Number(power.Knots[0]) },
            { "rated_wind_speed", PortableYaml.Number(power.Knots[1]) },
            { "cutout_wind_speed", PortableYaml.Number(power.Knots[2]) },
        };
    }

    private static YamlMappingNode PowerTable(Curve power)
    {
        var performance = new YamlMappingNode { { "power_curve", Table("power", power, Units.WattsPerKilowatt) } };
        if (CutOut.LooksCutShort(power))
            performance.Add("cutout_wind_speed", PortableYaml.Number(power.Knots[^1]));
        return performance;
    }

    private static YamlMappingNode Table(string quantity, Curve curve, double factor)
    {
        var speeds = CurveForms.TableSpeeds(curve);
        return new()
        {
            { $"{quantity}_wind_speeds", PortableYaml.Numbers(speeds) },
            { $"{quantity}_values", PortableYaml.Numbers(speeds.Select(speed => curve.At(speed) * factor)) },
        };
    }
}
