using WindIslands.Farm.Noise;
using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Turbines;

/// <summary>Resolves a study key that describes a turbine type.</summary>
internal sealed class TurbineReader
{
    private static readonly FormatRegistry<ITurbineFormat> Formats = new(
        new WtgFile(),
        new FlorisTurbine(),
        new WindIoTurbine(),
        new TabularTurbine() // Last, since it takes any text.
    );

    private readonly string _key;
    private readonly YamlValue _settings;
    private readonly Reading _reading;

    private TurbineReader(string key, YamlValue settings, Reading reading) =>
        (_key, _settings, _reading) = (key, settings, reading);

    /// <summary>
    /// Records all of the turbine's faults, and throws the last where they leave no turbine to go on with.
    /// </summary>
    /// <param name="density">That of the wind, if its file tells it.</param>
    public static TurbineType Read(string key, YamlValue settings, double? density, Reading reading) =>
        new TurbineReader(key, settings, reading).Read(AirDensity.AtSite(key, settings, density, reading));

    private TurbineType Read(double? air)
    {
        var given = _reading.Attempt(() => WithKeys(ReadFile(air)));

        // Silence stands in for a sound that is refused, so that it is not asked for as well.
        var sound = _settings["sound"] is null
            ? null
            : _reading.Attempt(() => SoundReader.Read(_key, _settings, _reading)) ?? new double[Octaves.Count];
        if (given is null)
            throw _reading.Faults[^1];

        RefuseMissing(given);
        var density = _settings[AirDensity.CurveKey]?.Number() ?? given.Density ?? AirDensity.Standard;
        var data = given.Power is null ? given : WithCutOut(given);
        new TurbineCheck(_key, _settings, _reading).Run(data, density);
        if (data is not { Diameter: { } diameter, HubHeight: { } hubHeight, Power: { } own, IsUnscaled: false })
            throw _reading.Faults[^1];

        data = AirDensity.InAir(data, density, air, note => _reading.Assume($"{_key}.{AirDensity.Key}", note));
        var power = data.Power!;
        var thrust = _settings["ct"] is { } ct ? Curve.Constant(ct.Number()) : data.Thrust ?? throw _reading.Faults[^1];
        var ratedKw = data.RatedKw ?? (own.LevelsOff() ? own.Peak() : null);
        var name = data.Name ?? "the study's turbine";
        _reading.Assume(_key, $"{name}: rotor {diameter} m, hub {hubHeight} m, up to {power.Peak():0.#} kW");
        if (_settings["ct"] is { } constant)
            _reading.Assume($"{_key}.ct", $"{constant.Text} at every speed");
        return new(name, diameter, hubHeight, power, thrust, _settings["cost"]?.Number())
        {
            StatedKw = ratedKw == power.Peak() && power.LevelsOff() ? null : ratedKw,
            SoundPower = sound,
        };
    }

    private TurbineData ReadFile(double? air)
    {
        if (_settings["file"] is null)
            return new();
        var source = Source.Of(_key, _settings, _reading);
        var wanted = _settings[AirDensity.CurveKey]?.Number() ?? (_settings["power"] is null ? air : null);
        return Formats.Choose(source).Read(source, wanted);
    }

    /// <summary>Lays the study's keys over what the file gives.</summary>
    private TurbineData WithKeys(TurbineData data)
    {
        if (_settings["power"] is { } formula)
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
        var ratedKw = _settings["rated_kw"]?.Number() ?? (data.RatedKw > 0 ? data.RatedKw : null);
        var isCapped = data is { IsOfCp: true, IsUnscaled: false } && ratedKw is not null;
        if (isCapped)
            _reading.Assume($"{_key}.rated_kw", $"the power from the Cp curve is capped at {ratedKw} kW");
        return data with
        {
            Name = _settings["name"]?.Text ?? data.Name,
            Diameter = _settings["diameter"]?.Number() ?? data.Diameter,
            HubHeight = _settings["hub_height"]?.Number() ?? data.HubHeight,
            Power = isCapped ? data.Power! with { Cap = ratedKw!.Value } : data.Power,
            Thrust = _settings["ct"] is null ? data.Thrust : null,
            RatedKw = ratedKw,
        };
    }

    /// <summary>A file's format tells of the curves that it lacks.</summary>
    private void RefuseMissing(TurbineData data)
    {
        var hasFile = _settings["file"] is not null;
        (bool IsMissing, string Part, string What, string Example)[] parts =
        [
            (data.Diameter is null, "diameter", "the rotor diameter in metres", "126"),
            (data.HubHeight is null, "hub_height", "the hub height in metres", "100"),
            (!hasFile && data.Power is null, "file", "a file with the power curve", "turbine.csv"),
            (!hasFile && data.Power is not null && _settings["ct"] is null, "ct", TurbineCheck.ConstantThrust, "0.8"),
        ];
        var missing = Array.FindAll(parts, part => part.IsMissing);
        if (missing.Length == 0)
            return;
        var fault = _settings.Fault(
            $"{MessageText.Quoted(missing.Select(each => each.Part))} {(missing.Length > 1 ? "are" : "is")} missing. "
                + $"Set {string.Join(", and ", missing.Select(each => $"{_key}.{each.Part} to {each.What}"))}."
        );
        _reading.Refuse(missing.Aggregate(fault, (told, each) => told.SettledBy($"{_key}.{each.Part}", each.Example)));
    }

    private TurbineData WithCutOut(TurbineData data)
    {
        var (power, stated) = (data.Power!, _settings[CutOut.Key]);
        var key = $"{_key}.{CutOut.Key}";
        if ((stated?.Number() ?? data.CutOut) is not { } speed)
        {
            if (_settings["power"] is null && CutOut.LooksCutShort(power))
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
        _reading.Assume(key, $"{speed} m/s, where the power curve is listed to {power.Knots[^1]:0.##} m/s");
        return CutOut.At(speed, data, overrulesZeros: stated is not null);

        void Refuse(string cause) =>
            _reading.Refuse(
                TurbineCheck
                    .Fault(_settings, $"{cause} Set {key} to the speed at which the turbine stops.")
                    .SettledBy(key, "25")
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
