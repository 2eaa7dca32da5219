using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Turbines;

/// <summary>A turbine type's <c>modes</c>. Each is read as a turbine of its own, on the type's rotor and in its air.</summary>
/// <param name="key">The study key of the modes.</param>
/// <param name="ofType">The type's keys.</param>
/// <param name="density">That of the wind, if its file tells it.</param>
internal sealed class ModeReader(string key, YamlValue ofType, TurbineType type, double? density, Reading reading)
{
    public const string Key = "modes";

    /// <summary>A rotor or a hub within this share of its type's is the same, as makers round them.</summary>
    private const double SizeTolerance = 0.02;

    /// <summary>As a share of the type's peak. Curves that were measured or rounded apart differ by less.</summary>
    private const double MostSurplus = 0.05;

    /// <summary>In light winds a mode makes nearly the full power, and so more than this share of it.</summary>
    private const double LeastShare = 0.45;

    /// <summary>The type's keys that hold for its modes too, unless they have their own.</summary>
    private static readonly string[] Inherited =
    [
        AirDensity.Key,
        AirDensity.CurveKey,
        CutOut.Key,
        TurbineCheck.Key,
        "ct",
    ];

    /// <summary>A mode with one of these and no file is another part of the type's own file.</summary>
    private static readonly string[] PartsOfFile = [WtgFile.TableKey, "columns", "sheet", "where", "type"];

    /// <returns>Those that are not refused; null for none.</returns>
    public TurbineMode[]? Read()
    {
        var listed = ofType.Need(Key).OneOrMany();
        if (listed.Count > Limits.Modes)
            throw ofType.Need(Key).Fault($"{Limits.Passed("modes", Limits.Modes)}. Keep those that may be used.");
        List<string> taken = [TurbineMode.Full];
        List<TurbineMode> modes = [];
        foreach (var settings in listed)
        {
            var name = settings.Need("name").Text.Trim();
            if (name == "" || taken.Exists(other => StudyTypes.AreAlike(other, name)))
                reading.Refuse(
                    settings.Fault(
                        $"the name '{MessageText.Shorten(name)}' is empty or taken. Give each mode its own; "
                            + $"'{TurbineMode.Full}' stands for the type's own curves."
                    )
                );
            taken.Add(name);
            reading.Attempt(() => modes.Add(Read(name, settings)));
        }
        return modes is [] ? null : [.. modes];
    }

    private TurbineMode Read(string name, YamlValue own)
    {
        if (StudyTypes.AreAlike(name, TurbineMode.Stop.Name))
            return own.Entries.Count == 1
                ? TurbineMode.Stop
                : throw own.Fault(
                    "a stopped turbine has no curves and no sound. Write just stop, or rename this mode."
                );

        var shown = MessageText.Shorten(name);
        if (own["sound"] is null)
            reading.Refuse(
                own.Fault($"the mode {shown} has no sound power. Set its key sound.").SettledBy($"{key}.sound", "102")
            );
        var isOfTypesFile = (own["file"] ?? own["power"]) is null && PartsOfFile.Any(part => own[part] is not null);
        var settings = (isOfTypesFile ? [.. Inherited, "file", "decimal", "unit", .. PartsOfFile] : Inherited)
            .Where(part => own[part] is null && ofType[part] is not null)
            .Aggregate(own, (map, part) => map.With(part, ofType[part]));
        RefuseOtherSize(
            "diameter",
            "rotor",
            isOfTypesFile ? own["diameter"]?.Number() : RotorOf(settings),
            type.Diameter
        );
        RefuseOtherSize("hub_height", "hub", own["hub_height"]?.Number(), type.HubHeight);

        settings = settings
            .With("diameter", YamlValue.Scalar(own.Location, type.Diameter))
            .With("hub_height", YamlValue.Scalar(own.Location, type.HubHeight));
        var mode = TurbineReader.Read(key, settings, density, reading, type.SoundPower);
        if (settings[TurbineCheck.Key]?.Text != "none")
            CompareCurves(shown, mode.Power, settings);
        return new(name, mode.Power, mode.Thrust, mode.SoundPower);

        void RefuseOtherSize(string part, string what, double? given, double metres)
        {
            if (given is { } size && Math.Abs(size / metres - 1) > SizeTolerance)
                throw own.Fault(
                        $"the mode {shown} has a {what} of {size} m, and {type.Name} one of {metres} m. A mode is another "
                            + "way to run the same turbine: give the curves of that one, or correct the size."
                    )
                    .SettledBy($"{key}.{part}", $"{metres}");
        }
    }

    /// <summary>The stated one, else its file's, if that tells it.</summary>
    private double? RotorOf(YamlValue settings)
    {
        var aside = reading.Aside();
        return settings["diameter"]?.Number()
            ?? aside.Attempt(() => new TurbineReader(key, settings, aside).ReadFile(density).Diameter);
    }

    /// <summary>A table seldom names its rotor, but its power does.</summary>
    private void CompareCurves(string name, Curve power, YamlValue settings)
    {
        var (full, peak) = (type.Power, type.Power.Peak());
        var rated = full.Knots.First(speed => full.At(speed) >= peak);
        int[] speeds =
        [
            .. type.WholeSpeeds().Where(speed => speed <= rated + 1 && full.At(speed) > MostSurplus * peak),
        ];
        if (speeds is [])
            return;
        var most = speeds.MaxBy(speed => power.At(speed) - full.At(speed));
        var share = speeds.Max(speed => power.At(speed) / full.At(speed));
        var sign =
            power.At(most) - full.At(most) > MostSurplus * peak
                ? $"makes {power.At(most):0} kW at {most} m/s, where {type.Name} makes {full.At(most):0} kW"
            : share < LeastShare ? $"never makes over {share:0%} of the power of {type.Name}"
            : null;
        if (sign is not null)
            reading.Refuse(
                TurbineCheck
                    .Fault(
                        settings,
                        $"the mode {name} {sign}, so it seems to be of another rotor. "
                            + "Give this turbine's curves. If it is right as it is, say so."
                    )
                    .SettledBy($"{key}.{TurbineCheck.Key}", "none")
            );
    }
}
