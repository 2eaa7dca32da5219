using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Turbines;

/// <summary>A windIO plant turbine in any of its forms: a power curve, a Cp curve or rated values, in watts.</summary>
internal sealed class WindIoTurbine : ITurbineFormat
{
    private static readonly ValueRange RatedWatts = new(0, ValidRanges.CurveValue.Maximum * Units.WattsPerKilowatt);

    public string Name => WindIoFile.FormatName;

    public bool Recognises(InputFile file) => WindIoFile.Recognises(file);

    public TurbineData Read(Source source)
    {
        var turbine = DefinitionIn(source);
        var performance = turbine.Need("performance");
        var diameter = source.Settings["diameter"]?.Number()
            ?? turbine.Need("rotor_diameter").Number(ValidRanges.RotorDiameter);
        return new()
        {
            Name = turbine["name"]?.Text,
            Diameter = diameter,
            HubHeight = turbine["hub_height"]?.Number(),
            Power = ReadPower(source, performance, diameter),
            RatedKw = performance["rated_power"]?.Number(RatedWatts) / Units.WattsPerKilowatt,
            Thrust = performance["Ct_curve"] is { } ct ? TurbineCurves.Table(ReadPoints(ct, "Ct"), ct.Fault) : null,
        };
    }

    private static YamlValue DefinitionIn(Source source)
    {
        var farms = WindIoFile.Farms(source);
        var wanted = source.Settings["type"];
        var types = new WindIoFleet(wanted is null ? [farms[0]] : farms).Types;

        // A turbine's own file has no farm around it.
        if (types.Count == 0)
            return farms[0];
        var chosen =
            wanted is null && types.Count == 1 ? types.Values.Single() : types.GetValueOrDefault(wanted?.Text ?? "");
        return chosen
            ?? throw source.File.Fault(
                $"it has the turbine types {MessageText.Quoted(types.Keys)}. Choose one with {source.Key}.type."
            );
    }

    private static Curve ReadPower(Source source, YamlValue performance, double diameter)
    {
        var ratedKw = performance["rated_power"]?.Number(RatedWatts) / Units.WattsPerKilowatt;
        var table = performance["power_curve"];
        if (table is null && performance["Cp_curve"] is not null)
            return ReadCp(source, performance, diameter, ratedKw);

        AirDensity.WarnIfGiven(source);
        if (table is not null)
            return TurbineCurves.Table(ReadPoints(table, "power", Units.Power["W"]), table.Fault);
        source.Assume("form", "rated values: cubic from cut-in to rated speed");
        return TurbineCurves.Rated(
            ratedKw ?? throw performance.Fault("it has no power_curve, Cp_curve or rated_power. Add one."),
            performance.Need("cutin_wind_speed").Number(),
            performance.Need("rated_wind_speed").Number(),
            performance.Need("cutout_wind_speed").Number(),
            performance.Fault
        );
    }

    private static Curve ReadCp(Source source, YamlValue performance, double diameter, double? ratedKw)
    {
        var curve = performance.Need("Cp_curve");
        var efficiency = performance["generator_efficiency"]?.Number(ValidRanges.Fraction) ?? 1;
        var (speeds, cp) = TurbineCurves.Sorted(ReadPoints(curve, "Cp", efficiency), curve.Fault);
        source.Assume("form", efficiency < 1 ? $"Cp curve, times a generator efficiency of {efficiency}" : "Cp curve");
        return Curve.FromCp(speeds, cp, diameter, AirDensity.ForCpCurve(source), ratedKw ?? double.MaxValue);
    }

    private static IEnumerable<CurvePoint> ReadPoints(YamlValue curve, string name, double factor = 1)
    {
        var speeds = curve.Need($"{name}_wind_speeds").Tensor().Values;
        var values = curve.Need($"{name}_values").Tensor().Values;
        if (speeds.Length != values.Length)
            throw curve.Fault(
                $"it has {speeds.Length} speeds and {values.Length} values. Give one value for each speed."
            );
        return speeds.Zip(values, (speed, value) => new CurvePoint(speed, value * factor));
    }
}
