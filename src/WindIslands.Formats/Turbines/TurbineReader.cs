using WindIslands.Farm.Turbines;
using WindIslands.Formats.Tables;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Turbines;

/// <summary>Resolves the study's <c>turbine</c> key.</summary>
internal static class TurbineReader
{
    private static readonly Format<Func<Source, TurbineData>>[] Formats =
    [
        new("WAsP .wtg", WtgFile.Recognises, WtgFile.Read),
        new("windIO", WindIoFile.Recognises, WindIoTurbine.Read),
        new("a table", TableFinder.Recognises, TurbineTables.Read),
    ];

    public static Turbine Read(Node settings, Reading reading)
    {
        var data =
            settings["file"] is not null && Source.Of("turbine", settings, reading) is var source
                ? source.Reader(Formats)(source)
                : new(null, null, null, null, null);
        var turbine = new Turbine(
            settings["name"]?.Text ?? data.Name ?? "the study's turbine",
            settings["diameter"]?.Number()
                ?? data.Diameter
                ?? throw Missing("diameter", "the rotor diameter in metres"),
            settings["hub_height"]?.Number()
                ?? data.HubHeight
                ?? throw Missing("hub_height", "the hub height in metres"),
            (settings["power"] is { } power ? InlinePower(power) : data.Power)
                ?? throw Missing("file", "a file with the power curve"),
            (settings["ct"] is { } ct ? Curve.Constant(ct.Number()) : data.Thrust)
                ?? throw Missing(
                    "ct",
                    "a constant thrust coefficient, or add a Ct column: wakes cannot be worked out without one"
                )
        );

        if (turbine is not { Diameter: >= 0.1 and <= 1000, HubHeight: >= 0.1 and <= 1000 })
            throw settings.Fault(
                $"a rotor of {turbine.Diameter} m on a hub of {turbine.HubHeight} m is impossible. Give both in metres."
            );
        if (turbine.Power.Peak() <= 0)
            throw settings.Fault("the power is zero at every speed. Check the power curve.");
        if (turbine.Thrust.Peak() > TurbineData.LargestThrust)
            throw settings.Fault(
                $"Ct reaches {turbine.Thrust.Peak():G4}. Give the thrust coefficient, which is near 0.8, not the force."
            );

        reading.Assume(
            "turbine",
            $"{turbine.Name}: rotor {turbine.Diameter} m, hub {turbine.HubHeight} m, up to {turbine.Power.Peak():0.#} kW"
        );
        if (settings["ct"] is { } constant)
            reading.Assume("turbine.ct", $"{constant.Text} at every speed");
        WarnIfImplausible(turbine, reading);
        return turbine;

        InputException Missing(string key, string what) =>
            settings.Fault($"'{key}' is missing. Set turbine.{key} to {what}.");
    }

    /// <summary>Rated watts per square metre of rotor. Real turbines have 150 to 650.</summary>
    public static double SpecificPower(double kw, double diameter) => kw * 1000 / (Math.PI * diameter * diameter / 4);

    private static void WarnIfImplausible(Turbine turbine, Reading reading)
    {
        // Only a curve that levels off has a rating: the cubes of some papers rise without end.
        var (power, peak) = (turbine.Power, turbine.Power.Peak());
        var hasRating = power.Knots.Length > 2;
        if (hasRating && SpecificPower(peak, turbine.Diameter) is < 50 or > 1500)
        {
            reading.Warn(
                "turbine",
                $"{peak:G6} kW is implausible on a {turbine.Diameter} m rotor. Check the diameter and the unit of power."
            );
        }
        if (turbine.HubHeight < turbine.Diameter / 2)
            reading.Warn(
                "turbine",
                $"a {turbine.Diameter} m rotor on a {turbine.HubHeight} m hub would strike the ground. Check both."
            );
        if (power.Knots[^1] < 15)
            reading.Warn(
                "turbine",
                $"the power curve ends at {power.Knots[^1]} m/s, and is zero above. Is the file cut off?"
            );
        if (power.Knots.Any(speed => power.At(speed) > 0.01 * peak && turbine.Thrust.At(speed) == 0))
            reading.Warn(
                "turbine",
                "Ct is zero or missing at some speeds at which it produces, so it casts no wake there."
            );
    }

    private static Curve InlinePower(Node power)
    {
        var (cutIn, cutOut) = (power.Need("cut_in").Number(), power.Need("cut_out").Number());
        if (power["polynomial"]?.Tensor().Values is not { } coefficients)
            return TurbineData.Rated(
                power.Need("rated_kw").Number(),
                cutIn,
                power.Need("rated_speed").Number(),
                cutOut,
                power.Fault
            );

        (double Speed, double Kw)? rated = (power["rated_speed"] ?? power["rated_kw"]) is null
            ? null
            : (power.Need("rated_speed").Number(), power.Need("rated_kw").Number());
        if (coefficients.Length is 0 or > Curve.MaxDegree + 1)
            throw power.Fault($"a polynomial has 1 to {Curve.MaxDegree + 1} coefficients, from the constant term up.");
        if (cutIn >= cutOut || rated?.Speed <= cutIn || rated?.Speed >= cutOut)
            throw power.Fault("cut_in, rated_speed and cut_out must rise. Correct them.");
        if (power["weibull_mean"] is not { } mean)
            return Curve.Polynomial(coefficients, cutIn, cutOut, rated);
        return WeibullMeanPower.Of(
            coefficients,
            cutIn,
            rated ?? throw power.Fault("weibull_mean needs rated_speed and rated_kw. Add them."),
            cutOut,
            mean.Need("k").Number(),
            mean.Need("bin").Number()
        );
    }
}
