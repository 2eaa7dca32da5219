using WindIslands.Farm.Wakes.Models;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>A windIO system's analysis settings as the study's <c>wake</c> key.</summary>
internal static class WindIoWake
{
    private const double ThrustTolerance = 1e-8;

    /// <summary>
    /// The papers print their constants both rounded and in full, which differ by less than this share.
    /// </summary>
    private const double Rounding = 0.02;

    /// <summary>Niayifar's k in still air is printed to one digit.</summary>
    private const double RoughRounding = 0.1;

    /// <summary>TurbOPark's own A.</summary>
    private const double TurbOParkGrowth = 0.04;

    private const string Growth = "wake_expansion_coefficient";
    private const string Remedy = "Remove it, or name a wake of the study's own, as with --set wake={model: gaussian}.";

    /// <summary>Those of Crespo and Hernández, in the order of PyWake and foxes.</summary>
    private static readonly double[] TurbulenceCoefficients = [0.73, 0.8325, 0.0325, -0.32];

    /// <summary>Null where the system has no analysis. What the product lacks is refused only on use.</summary>
    public static YamlValue? Of(YamlValue system, Reading reading)
    {
        var analysis = system.At("attributes.analysis") ?? system.At("attributes.analyses");
        if (analysis is null)
            return null;

        var deficit = analysis.At("wind_deficit_model") ?? analysis.At("wake_model");

        // The study's keys are written on no line of the file.
        var place = (deficit ?? analysis).Location with { Line = 0 };
        return YamlValue.Deferred(place, Translate);

        YamlValue Translate()
        {
            var preset = NearestPreset(system, analysis, deficit);
            RefuseLackingPhysics(analysis, deficit, preset);
            var rotor = RotorOf(analysis, preset.Model);
            return YamlValue.Map(
                place,
                ("model", YamlValue.Scalar(place, preset.Model)),
                ("k", ExpansionOf(system, deficit, preset.Model, reading)),
                ("A", preset.Model == "turbopark" ? GrowthOfTurbOPark(deficit!, reading) : null),
                ("rotor", rotor is null ? null : YamlValue.Scalar(place, rotor))
            );
        }
    }

    private static WindIoPreset NearestPreset(YamlValue system, YamlValue analysis, YamlValue? deficit)
    {
        var name = deficit?["name"];
        var named = WindIoPreset.Named(name?.Text);
        if (named.Count == 0)
            throw Lacks(name!, $"the {name!.Text} wake");

        if (deficit?["ceps"]?.Number() == WindIoPreset.Iea37Ceps && HasIea37Thrust(system))
            return named.Find(preset => preset.Ceps == WindIoPreset.Iea37Ceps) ?? named[0];
        var superposition = analysis.At("superposition_model.ws_superposition")?.Text ?? "Squared";
        var turbulence = analysis.At("turbulence_model.name")?.Text ?? "None";
        return named.Find(preset =>
            AreAlike(preset.Superposition, superposition) && AreAlike(preset.Turbulence, turbulence)
        ) ?? named[0];
    }

    private static void RefuseLackingPhysics(YamlValue analysis, YamlValue? deficit, WindIoPreset preset)
    {
        // Each setting with the one value that asks for nothing more than the model has.
        List<(string Key, string Modelled, string Feature)> settings =
        [
            ("blockage_model.name", "None", "blockage"),
            ("turbulence_model.name", preset.Turbulence, "added turbulence in this combination"),
            ("superposition_model.ws_superposition", preset.Superposition, "this superposition"),
            ("axial_induction_model", "1D", "this axial induction model"),
            ("rotor_averaging.background_averaging", "center", "averaging of the free wind over the rotor"),
            (
                "wind_deficit_model.use_effective_ws",
                preset.UsesEffectiveSpeed,
                "this use_effective_ws in this combination"
            ),
        ];
        if (preset.Turbulence != "None")
        {
            settings.Add(("superposition_model.ti_superposition", "Max", "this superposition of turbulence"));
            settings.Add(
                ($"wind_deficit_model.{Growth}.free_stream_ti", "false", "free_stream_ti beside added turbulence")
            );
        }

        List<string> lacking = [];
        foreach (var (key, modelled, feature) in settings)
        {
            if (analysis.At(key)?.Text is { } asked && !AreAlike(asked, modelled))
                lacking.Add($"{feature} ({asked})");
        }
        lacking.AddRange(LackingNumbers(analysis, preset));
        if (lacking.Count > 0)
            throw Lacks(analysis, string.Join(" or ", lacking));
        if (preset.Ceps is not null && deficit?["ceps"] is { } ceps && ceps.Number() != preset.Ceps)
            throw Lacks(deficit, $"a ceps other than {WindIoPreset.GaussianCeps}");
    }

    private static IEnumerable<string> LackingNumbers(YamlValue analysis, WindIoPreset preset)
    {
        // The schema has the first spelling.
        var coefficients = analysis.At("turbulence_model.coefficents") ?? analysis.At("turbulence_model.coefficients");
        if (
            preset.Turbulence != "None"
            && coefficients?.Tensor().Values is { } given
            && !AreRounded(given, TurbulenceCoefficients)
        )
            yield return "coefficients of added turbulence other than the paper's";

        string[] exponents = ["wind_speed_exponent_for_power", "wind_speed_exponent_for_ct"];
        var averaging = analysis.At("rotor_averaging");
        if (averaging?.At("wake_averaging")?.Text != "grid")
            yield break;
        foreach (var exponent in exponents.Where(key => averaging.At(key)?.Number() is not (null or 1)))
            yield return $"a {exponent} other than 1";
    }

    private static bool AreRounded(double[] given, double[] own, double tolerance = Rounding) =>
        given.Length == own.Length && given.Zip(own).All(pair => Math.Abs(pair.First / pair.Second - 1) <= tolerance);

    private static InputException Lacks(YamlValue value, string feature) =>
        WindIoFile.Lacks(value, feature, Remedy).SettledBy("wake", "{model: gaussian}");

    private static bool AreAlike(string word, string other) => word.Equals(other, StringComparison.OrdinalIgnoreCase);

    /// <summary>The study's <c>rotor</c>, or null where the model's default is meant.</summary>
    private static string? RotorOf(YamlValue analysis, string model)
    {
        var averaging = analysis.At("rotor_averaging.wake_averaging");
        return (model, averaging?.Text) switch
        {
            ("jensen", "center") => "centre",
            ("niayifar", "grid") => "average",
            ("gaussian" or "iea37", "grid") => throw Lacks(averaging!, "averaging of a Gaussian wake over the rotor"),
            ("park2" or "turbopark", "center") => throw Lacks(averaging!, $"the {model} wake at the hub alone"),
            _ => null,
        };
    }

    private static bool HasIea37Thrust(YamlValue system)
    {
        var types = new WindIoFleet(system.Need("wind_farm").OneOrMany()).Types.Values.ToList();
        return types.Count > 0
            && types.TrueForAll(type =>
                type.At("performance.Ct_curve.Ct_values") is { } thrust
                && thrust.Tensor().Values.All(ct => Math.Abs(ct - WindIoPreset.Iea37Thrust) < ThrustTolerance)
            );
    }

    /// <summary>The study's <c>k</c>. windIO 2 writes it as k_a and k_b, and windIO 1 as it is.</summary>
    private static YamlValue? ExpansionOf(YamlValue system, YamlValue? deficit, string model, Reading reading)
    {
        var growth = deficit?[Growth];
        if (model == "niayifar" && (growth ?? deficit!["k"]) is { } stated)
            CheckNiayifarsGrowth(stated, reading);
        if (model is "niayifar" or "turbopark")
            return null;
        return growth is null
            ? deficit?["k"]
            : UnlessStated(growth, () => WindIoExpansion.Of(growth, system, reading), reading);
    }

    /// <summary>This model has no k. Some tools pass over the file's, and some take it for A.</summary>
    private static YamlValue? GrowthOfTurbOPark(YamlValue deficit, Reading reading)
    {
        var growth = deficit[Growth] ?? deficit["k"];
        double?[] given =
        [
            growth?.At("k_a")?.Number(),
            growth?.At("k_b")?.Number(),
            growth is { IsScalar: true } ? growth.Number() : null,
        ];
        return Array.Find(given, value => value is not (null or 0 or TurbOParkGrowth)) is { } other
            ? UnlessStated(
                growth!,
                () =>
                    throw growth!
                        .Fault(
                            $"TurbOPark has no k, and {other} may be meant as its A, which is "
                                + $"{TurbOParkGrowth}. Set wake.A."
                        )
                        .SettledBy("wake.A", $"{TurbOParkGrowth}"),
                reading
            )
            : null;
    }

    /// <summary>
    /// A number that is worked out, and may be refused, only if the study lays none of its own over it.
    /// </summary>
    private static YamlValue UnlessStated(YamlValue origin, Func<double?> number, Reading reading) =>
        YamlValue.Deferred(origin.Location, () =>
            YamlValue.Scalar(origin.Location, reading.Attempt(number) ?? WindIoExpansion.DefaultKa)
        );

    private static void CheckNiayifarsGrowth(YamlValue growth, Reading reading)
    {
        // Tools disagree on which of the two multiplies the intensity. In this model it is the larger.
        double[] given =
        [
            growth.At("k_a")?.Number() ?? WindIoExpansion.DefaultKa,
            growth.At("k_b")?.Number() ?? WindIoExpansion.DefaultKb,
        ];
        var law = $"k = {Niayifar.KPerTurbulence} × TI + {Niayifar.KInStillAir}";
        if (
            !AreRounded([given.Max()], [Niayifar.KPerTurbulence])
            || !AreRounded([given.Min()], [Niayifar.KInStillAir], RoughRounding)
        )
            throw Lacks(growth, $"added turbulence with another growth than {law}");
        reading.Assume("wake.windio", $"{law}, which the file gives as {given.Max()} and {given.Min()}");
    }
}
