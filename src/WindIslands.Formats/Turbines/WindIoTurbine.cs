using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Turbines;

/// <summary>A windIO plant turbine in any of its forms: a power curve, a Cp curve or rated values, in watts.</summary>
internal sealed class WindIoTurbine : WindIoFormat, ITurbineFormat
{
    private static readonly ValueRange RatedWatts = new(0, ValidRanges.CurveValue.Maximum * Units.WattsPerKilowatt);

    public TurbineData Read(Source source, double? air)
    {
        var turbine = DefinitionIn(source);
        var performance = turbine.Need("performance");
        var diameter = source.Settings["diameter"]?.Number()
            ?? turbine["rotor_diameter"]?.Number(ValidRanges.RotorDiameter);
        var kilowatts = Units.Power[source.Settings["unit"]?.Text ?? "W"];
        var ratedKw =
            performance["rated_power"]?.Number(RatedWatts) / Units.WattsPerKilowatt * (kilowatts / Units.Power["W"]);
        var isOfCp = performance["power_curve"] is null && performance["Cp_curve"] is not null;
        var thrust = performance["Ct_curve"];
        if (thrust is null && source.Settings["ct"] is null)
            source.Refuse(
                $"it has no Ct_curve. Add one, or set {source.Key}.ct to {TurbineCheck.ConstantThrust}.",
                "ct",
                "0.8"
            );
        return new()
        {
            Name = turbine["name"]?.Text,
            Diameter = diameter,
            HubHeight = turbine["hub_height"]?.Number(),
            Power = isOfCp
                ? ReadCp(source, performance, diameter ?? 1)
                : ReadPower(source, performance, kilowatts, ratedKw),
            RatedKw = ratedKw,
            Thrust = thrust is null ? null : TurbineCurves.Table(ReadPoints(thrust, "Ct"), thrust.Fault),
            CutOut = performance["cutout_wind_speed"]?.Number(ValidRanges.CurveSpeed),
            IsOfCp = isOfCp,
            IsUnscaled = isOfCp && diameter is null,
        };
    }

    private static YamlValue DefinitionIn(Source source)
    {
        var farms = WindIoFile.Farms(source);
        var wanted = source.Settings["type"];
        var types = new WindIoFleet(wanted is null ? WindIoChoice.PossibleFarms(source) : farms).Types;

        // A turbine's own file has no farm around it.
        if (types.Count == 0 && farms[0]["layouts"] is not null)
            throw farms[0].Fault("'turbines' is missing. Add it, or name a turbine's file in a study.");
        if (types.Count == 0)
            return farms[0];
        var chosen =
            wanted is null && types.Count == 1 ? types.Values.Single() : types.GetValueOrDefault(wanted?.Text ?? "");
        return chosen
            ?? throw source.Fault(
                $"it has the turbine types {MessageText.Quoted(types.Keys)}. Choose one with {source.Key}.type.",
                "type",
                $"'{types.Keys.First().Replace("'", "''")}'"
            );
    }

    private static Curve ReadPower(Source source, YamlValue performance, double kilowatts, double? ratedKw)
    {
        if (performance["power_curve"] is { } table)
            return TurbineCurves.Table(
                TurbineCurves.WithoutOwnUse(ReadPoints(table, "power", kilowatts), source),
                table.Fault
            );
        source.Assume("form", "rated values: cubic from cut-in to rated speed");
        return TurbineCurves.Rated(
            ratedKw ?? throw performance.Fault("it has no power_curve, Cp_curve or rated_power. Add one."),
            performance.Need("cutin_wind_speed").Number(),
            performance.Need("rated_wind_speed").Number(),
            performance.Need("cutout_wind_speed").Number(),
            performance.Fault
        );
    }

    private static Curve ReadCp(Source source, YamlValue performance, double diameter)
    {
        var curve = performance.Need("Cp_curve");
        var efficiency = performance["generator_efficiency"]?.Number(ValidRanges.Fraction) ?? 1;
        var points = TurbineCurves.CpWithoutOwnUse(ReadPoints(curve, "Cp", efficiency), source);
        var (speeds, cp) = TurbineCurves.Sorted(points, curve.Fault);
        source.Assume("form", efficiency < 1 ? $"Cp curve, times a generator efficiency of {efficiency}" : "Cp curve");
        var density = source.Settings[AirDensity.CurveKey]?.Number() ?? AirDensity.Standard;
        return Curve.FromCp(speeds, cp, diameter, density);
    }

    private static IEnumerable<CurvePoint> ReadPoints(YamlValue curve, string name, double factor = 1) =>
        TurbineCurves.Points(curve, $"{name}_wind_speeds", $"{name}_values", factor);
}
