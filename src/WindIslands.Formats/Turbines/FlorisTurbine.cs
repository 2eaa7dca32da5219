using System.Text.RegularExpressions;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Turbines;

/// <summary>
/// A turbine from FLORIS's library. Version 4 gives kilowatts under <c>power</c>, and earlier ones Cp.
/// </summary>
internal sealed partial class FlorisTurbine : ITurbineFormat
{
    private const string TableKey = "power_thrust_table";
    private const string SpeedsKey = "wind_speed";

    public string Name => "a FLORIS turbine";

    public bool Recognises(InputFile file) => KeyPattern().IsMatch(file.HeadText);

    public TurbineData Read(Source source, double? air)
    {
        var document = source.Reading.Documents.Read(source.File);
        var turbine = document.At("turbine.properties") ?? document;
        var usesDataFile =
            Setting("multi_dimensional_cp_ct")?.Text.ToLowerInvariant() is "true" or "yes"
            || Setting(SpeedsKey) is null;
        if (usesDataFile && Setting("power_thrust_data_file") is { } data)
            throw data.Fault(
                "this FLORIS turbine has curves for several conditions. "
                    + "Name that table as the turbine's file, and choose one with where."
            );

        var table = turbine.At(TableKey)
            ?? throw source.File.Fault("it is a FLORIS farm. Give the turbine's definition a file of its own.");
        var diameter = source.Settings["diameter"]?.Number()
            ?? turbine.Need("rotor_diameter").Number(ValidRanges.RotorDiameter);
        var hasCp = table["thrust_coefficient"] is null;
        var density = (
            source.Settings[AirDensity.CurveKey] ?? Setting("ref_air_density") ?? Setting("ref_density_cp_ct")
        )?.Number(AirDensity.Range) ?? AirDensity.Standard;
        var power = hasCp ? PowerFromCp() : TurbineCurves.Points(table, SpeedsKey, "power");
        var thrust = TurbineCurves.Points(table, SpeedsKey, hasCp ? "thrust" : "thrust_coefficient");
        return new()
        {
            Name = turbine["turbine_type"]?.Text ?? Path.GetFileNameWithoutExtension(source.File.Name),
            Diameter = diameter,
            HubHeight = turbine["hub_height"]?.Number(),
            Power = TurbineCurves.Table(TurbineCurves.WithoutOwnUse(power, source), table.Fault),
            Thrust = TurbineCurves.Table(thrust, table.Fault),
            Density = density,
            IsOfCp = hasCp,
        };

        YamlValue? Setting(string key) => turbine.At($"{TableKey}.{key}") ?? turbine.At(key);

        // As FLORIS 3 does, it works out the power at each listed speed, and interpolates that.
        IEnumerable<CurvePoint> PowerFromCp()
        {
            var efficiency = turbine["generator_efficiency"]?.Number(ValidRanges.Fraction) ?? 1;
            source.Assume("form", $"Cp curve, times a generator efficiency of {efficiency}");
            return TurbineCurves
                .Points(table, SpeedsKey, "power", efficiency)
                .Select(cp => cp with { Value = cp.Value * TurbineCheck.KwInWind(cp.Speed, diameter, density) });
        }
    }

    [GeneratedRegex("""(^|[\r\n{,])[ \t-]*["']?power_thrust_(table|data_file)["']? *:""")]
    private static partial Regex KeyPattern();
}
