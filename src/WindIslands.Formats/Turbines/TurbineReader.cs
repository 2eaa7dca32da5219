using WindIslands.Farm.Noise;
using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Turbines;

/// <summary>Resolves a study key that describes a turbine type.</summary>
internal sealed class TurbineReader(string key, YamlValue settings, Reading reading)
{
    private static readonly FormatRegistry<ITurbineFormat> Formats = new(
        new WtgFile(),
        new FlorisTurbine(),
        new WindIoTurbine(),
        new TabularTurbine() // Last, since it takes any text.
    );

    /// <summary>
    /// Records all of the turbine's faults, and throws the last where they leave no turbine to go on with.
    /// </summary>
    /// <param name="density">That of the wind, if its file tells it.</param>
    /// <param name="spectrum">The shape that a total sound power is given. By default a generic one.</param>
    public static TurbineType Read(
        string key,
        YamlValue settings,
        double? density,
        Reading reading,
        double[]? spectrum = null
    )
    {
        var type = new TurbineReader(key, settings, reading).Read(
            AirDensity.AtSite(key, settings, density, reading),
            spectrum
        );
        return settings[ModeReader.Key] is null
            ? type
            : type with
            {
                Modes = new ModeReader($"{key}.{ModeReader.Key}", settings, type, density, reading).Read(),
            };
    }

    private TurbineType Read(double? air, double[]? spectrum)
    {
        var given = reading.Attempt(() => WithKeys(ReadFile(air)));

        // Silence stands in for a sound that is refused, so that it is not asked for as well.
        var sound = settings["sound"] is null
            ? null
            : reading.Attempt(() => SoundReader.Read(key, settings, reading, spectrum)) ?? new double[Octaves.Count];
        var designClass = reading.Attempt(() => ClassReader.Read(key, settings, reading));
        var foundation = reading.Attempt(() => FoundationReader.Read(key, settings, reading));
        if (given is null)
            throw reading.Faults[^1];

        RefuseMissing(given);
        var density = settings[AirDensity.CurveKey]?.Number() ?? given.Density ?? AirDensity.Standard;
        var data = given.Power is null ? given : WithCutOut(given);
        new TurbineCheck(key, settings, reading).Run(data, density);
        if (data is not { Diameter: { } diameter, HubHeight: { } hubHeight, Power: { } own, IsUnscaled: false })
            throw reading.Faults[^1];

        data = AirDensity.InAir(data, density, air, note => reading.Assume($"{key}.{AirDensity.Key}", note));
        var power = data.Power!;
        var thrust = settings["ct"] is { } ct ? Curve.Constant(ct.Number()) : data.Thrust ?? throw reading.Faults[^1];
        var ratedKw = data.RatedKw ?? (own.LevelsOff() ? own.Peak() : null);
        var name = data.Name ?? "the study's turbine";
        reading.Assume(key, $"{name}: rotor {diameter} m, hub {hubHeight} m, up to {power.Peak():0.#} kW");
        if (settings["ct"] is { } constant)
            reading.Assume($"{key}.ct", $"{constant.Text} at every speed");
        return new(name, diameter, hubHeight, power, thrust, settings["cost"]?.Number())
        {
            Foundation = foundation,
            YearlyPerKw = settings["yearly_per_kw"]?.Number(),
            BladeWidth = settings["blade_width"]?.Number(),
            StatedKw = ratedKw == power.Peak() && power.LevelsOff() ? null : ratedKw,
            SoundPower = sound,
            Class = designClass,
            Wohler = settings[ClassReader.Wohler]?.Number(),
        };
    }

    public TurbineData ReadFile(double? air)
    {
        if (settings["file"] is null)
            return new();
        var source = Source.Of(key, settings, reading);
        var wanted = settings[AirDensity.CurveKey]?.Number() ?? (settings["power"] is null ? air : null);
        return Formats.Choose(source).Read(source, wanted);
    }

    /// <summary>Lays the study's keys over what the file gives.</summary>
    private TurbineData WithKeys(TurbineData data)
    {
        if (settings["power"] is { } formula)
        {
            data = data with
            {
                Power = PowerFormula.Read(formula),
                RatedKw = formula["rated_kw"]?.Number(),
                CutOut = null,
                IsOfCp = false,
                IsUnscaled = false,
            };
        }
        var ratedKw = settings["rated_kw"]?.Number() ?? (data.RatedKw > 0 ? data.RatedKw : null);
        var isCapped = data is { IsOfCp: true, IsUnscaled: false } && ratedKw is not null;
        if (isCapped)
            reading.Assume($"{key}.rated_kw", $"the power from the Cp curve is capped at {ratedKw} kW");
        return data with
        {
            Name = settings["name"]?.Text ?? data.Name,
            Diameter = settings["diameter"]?.Number() ?? data.Diameter,
            HubHeight = settings["hub_height"]?.Number() ?? data.HubHeight,
            Power = isCapped ? data.Power! with { Cap = ratedKw!.Value } : data.Power,
            Thrust = settings["ct"] is null ? data.Thrust : null,
            RatedKw = ratedKw,
        };
    }

    /// <summary>A file's format tells of the curves that it lacks.</summary>
    private void RefuseMissing(TurbineData data)
    {
        var hasFile = settings["file"] is not null;
        (bool IsMissing, string Part, string What, string Example)[] parts =
        [
            (data.Diameter is null, "diameter", "the rotor diameter in metres", "126"),
            (data.HubHeight is null, "hub_height", "the hub height in metres", "100"),
            (!hasFile && data.Power is null, "file", "a file with the power curve", "turbine.csv"),
            (!hasFile && data.Power is not null && settings["ct"] is null, "ct", TurbineCheck.ConstantThrust, "0.8"),
        ];
        var missing = Array.FindAll(parts, part => part.IsMissing);
        if (missing.Length == 0)
            return;
        var fault = settings.Fault(
            $"{MessageText.Quoted(missing.Select(each => each.Part))} {(missing.Length > 1 ? "are" : "is")} missing. "
                + $"Set {string.Join(", and ", missing.Select(each => $"{key}.{each.Part} to {each.What}"))}."
        );
        reading.Refuse(missing.Aggregate(fault, (told, each) => told.SettledBy($"{key}.{each.Part}", each.Example)));
    }

    private TurbineData WithCutOut(TurbineData data)
    {
        var (power, stated) = (data.Power!, settings[CutOut.Key]);
        var cutOutKey = $"{key}.{CutOut.Key}";
        if ((stated?.Number() ?? data.CutOut) is not { } speed)
        {
            if (settings["power"] is null && CutOut.LooksCutShort(power))
                Refuse($"the power curve ends at full power at {power.Knots[^1]:0.##} m/s, as if it were cut off.");
            return data;
        }
        if (speed <= power.Knots[0])
        {
            Refuse($"a cut-out of {speed} m/s leaves nothing of the power curve.");
            return data;
        }
        if (Math.Abs(speed - power.Knots[^1]) <= Curve.EndTolerance && power.At(speed) > 0)
            return data;
        reading.Assume(cutOutKey, $"{speed} m/s, where the power curve is listed to {power.Knots[^1]:0.##} m/s");
        return CutOut.At(speed, data, overrulesZeros: stated is not null);

        void Refuse(string cause) =>
            reading.Refuse(
                TurbineCheck
                    .Fault(settings, $"{cause} Set {cutOutKey} to the speed at which the turbine stops.")
                    .SettledBy(cutOutKey, "25")
            );
    }
}

/// <summary>A format of turbine files. Each has a line in <see cref="TurbineReader"/>.</summary>
internal interface ITurbineFormat : IFileFormat
{
    /// <summary>What the file gives, with its curves made by <see cref="TurbineCurves"/>.</summary>
    /// <param name="air">The site's density if it is known, for a file that has curves for several.</param>
    TurbineData Read(Source source, double? air);
}
