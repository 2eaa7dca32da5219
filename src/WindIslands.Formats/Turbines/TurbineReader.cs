using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Turbines;

/// <summary>Resolves a study key that describes a turbine type.</summary>
internal static class TurbineReader
{
    private static readonly FormatRegistry<ITurbineFormat> Formats = new(
        new WtgFile(),
        new FlorisTurbine(),
        new WindIoTurbine(),
        new TabularTurbine() // Last, since it takes any text.
    );

    /// <param name="density">That of the wind resource, if it has one.</param>
    public static TurbineType Read(string key, YamlValue settings, double? density, Reading reading)
    {
        var data = settings["file"] is null ? new TurbineData() : ReadFile(Source.Of(key, settings, reading), density);
        var turbine = Complete(data, key, settings) with
        {
            SoundPower = settings["sound"] is { } sound ? SoundReader.Read($"{key}.sound", sound, reading) : null,
        };
        TurbineCheck.RefuseImpossible(turbine, settings.Fault);

        var size = $"rotor {turbine.Diameter} m, hub {turbine.HubHeight} m, up to {turbine.Power.Peak():0.#} kW";
        reading.Assume(key, $"{turbine.Name}: {size}");
        if (settings["ct"] is { } constant)
            reading.Assume($"{key}.ct", $"{constant.Text} at every speed");
        foreach (var warning in TurbineCheck.Warnings(turbine))
            reading.Warn(key, warning);
        return turbine;
    }

    private static TurbineData ReadFile(Source source, double? density) =>
        Formats.Choose(source).Read(source, new(source, density));

    /// <summary>Lays the study's keys over what the file gives.</summary>
    private static TurbineType Complete(TurbineData data, string key, YamlValue settings)
    {
        var name = settings["name"]?.Text ?? data.Name ?? "the study's turbine";
        var diameter = settings["diameter"]?.Number() ?? data.Diameter;
        if (diameter is null)
            throw Missing("diameter", "the rotor diameter in metres");
        var hubHeight = settings["hub_height"]?.Number() ?? data.HubHeight;
        if (hubHeight is null)
            throw Missing("hub_height", "the hub height in metres");
        var power = settings["power"] is { } formula ? PowerFormula.Read(formula) : data.Power;
        if (power is null)
            throw Missing("file", "a file with the power curve");
        var thrust = settings["ct"] is { } ct ? Curve.Constant(ct.Number()) : data.Thrust;
        if (thrust is null)
            throw Missing(
                "ct",
                "a constant thrust coefficient, or add a Ct column: wakes cannot be worked out without one"
            );
        var statedKw = settings["rated_kw"]?.Number() ?? (settings["power"] is null ? data.RatedKw : null);
        return new(name, diameter.Value, hubHeight.Value, power, thrust, settings["cost"]?.Number())
        {
            StatedKw = statedKw > 0 && statedKw != power.Peak() ? statedKw : null,
        };

        InputException Missing(string part, string what) =>
            settings.Fault($"'{part}' is missing. Set {key}.{part} to {what}.");
    }
}
