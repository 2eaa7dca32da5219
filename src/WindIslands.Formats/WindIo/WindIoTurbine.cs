using WindIslands.Farm.Turbines;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>A windIO plant turbine in any of its three forms: a power curve, a Cp curve or rated values. Power is in watts.</summary>
internal static class WindIoTurbine
{
    public static TurbineData Read(Source source)
    {
        var farms = WindIoFile.Descend(source, "wind_farm").OneOrMany();
        var turbine = farms.Select(farm => WindIoFile.TurbineOf(farm) ?? farm).FirstOrDefault()
            ?? throw source.File.Fault("it lists no wind farm. Add one.");
        var performance = turbine.Need("performance");
        var diameter = source.Settings["diameter"]?.Number() ?? turbine.Need("rotor_diameter").Number(0.1, 1000);
        return new(
            turbine["name"]?.Text,
            diameter,
            turbine["hub_height"]?.Number(),
            Power(source, performance, diameter),
            performance["Ct_curve"] is { } thrust ? TurbineData.Table(Points(thrust, "Ct", 1), thrust.Fault) : null
        );
    }

    private static Curve Power(Source source, Node performance, double diameter)
    {
        var ratedKw = performance["rated_power"]?.Number(0, 1e12) / 1000;
        if (performance["power_curve"] is null && performance["Cp_curve"] is { } cp)
        {
            var efficiency = performance["generator_efficiency"]?.Number(0, 1) ?? 1;
            var (speeds, values) = TurbineData.Sorted(Points(cp, "Cp", efficiency), cp.Fault);
            source.Assume(
                "form",
                $"Cp curve{(efficiency < 1 ? $", times a generator efficiency of {efficiency}" : "")}"
            );
            return Curve.FromCp(speeds, values, diameter, TurbineData.AirDensity(source), ratedKw ?? double.MaxValue);
        }

        TurbineData.IgnoreAirDensity(source);
        if (performance["power_curve"] is { } table)
            return TurbineData.Table(Points(table, "power", 0.001), table.Fault);
        source.Assume("form", "rated values: cubic from cut-in to rated speed");
        return TurbineData.Rated(
            ratedKw ?? throw performance.Fault("it has no power_curve, Cp_curve or rated_power. Add one."),
            performance.Need("cutin_wind_speed").Number(),
            performance.Need("rated_wind_speed").Number(),
            performance.Need("cutout_wind_speed").Number(),
            performance.Fault
        );
    }

    private static IEnumerable<(double Speed, double Value)> Points(Node curve, string name, double factor)
    {
        var (speeds, values) = (
            curve.Need($"{name}_wind_speeds").Tensor().Values,
            curve.Need($"{name}_values").Tensor().Values
        );
        return speeds.Length == values.Length
            ? speeds.Zip(values, (speed, value) => (speed, value * factor))
            : throw curve.Fault(
                $"it has {speeds.Length} speeds and {values.Length} values. Give one value for each speed."
            );
    }
}
