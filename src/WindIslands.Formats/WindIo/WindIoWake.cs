using WindIslands.Farm.Wakes.Models;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>A windIO system's analysis settings as the study's <c>wake</c> key.</summary>
internal static class WindIoWake
{
    private const double ThrustTolerance = 1e-8;

    /// <summary>
    /// The paper prints its two constants both rounded and in full, which differ by less than this share.
    /// </summary>
    private const double NiayifarTolerance = 0.1;

    private const string Growth = "wake_expansion_coefficient";
    private const string Remedy = "Remove it, or name a wake of the study's own, as with --set wake={model: gaussian}.";

    /// <summary>Null where the system has no analysis. What the product lacks is refused only on use.</summary>
    public static YamlValue? Of(YamlValue system, Reading reading)
    {
        var analysis = system.At("attributes.analysis") ?? system.At("attributes.analyses");
        if (analysis is null)
            return null;

        var deficit = analysis.At("wind_deficit_model") ?? analysis.At("wake_model");
        var place = (deficit ?? analysis).Place;
        return YamlValue.Deferred(place, Translate);

        YamlValue Translate()
        {
            var preset = NearestPreset(system, analysis, deficit);
            RefuseLackingPhysics(analysis, deficit, preset);
            WarnOfUnusedNumbers(analysis, preset, reading);
            var rotor = RotorOf(analysis, preset.Model);
            return YamlValue.Map(
                place,
                ("model", YamlValue.Scalar(place, preset.Model)),
                ("k", ExpansionOf(system, deficit, preset.Model, reading)),
                ("rotor", rotor is null ? null : YamlValue.Scalar(place, rotor))
            );
        }
    }

    private static WindIoPreset NearestPreset(YamlValue system, YamlValue analysis, YamlValue? deficit)
    {
        var name = deficit?["name"];
        var named = WindIoPreset.Named(name?.Text);
        if (named.Count == 0)
            throw WindIoFile.Lacks(name!, $"the {name!.Text} wake", Remedy);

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
        if (lacking.Count > 0)
            throw WindIoFile.Lacks(analysis, string.Join(" or ", lacking), Remedy);
        if (preset.Ceps is not null && deficit?["ceps"] is { } ceps && ceps.Number() != preset.Ceps)
            throw WindIoFile.Lacks(deficit, $"a ceps other than {WindIoPreset.GaussianCeps}", Remedy);
    }

    private static void WarnOfUnusedNumbers(YamlValue analysis, WindIoPreset preset, Reading reading)
    {
        // The schema has the first spelling.
        var coefficients = analysis.At("turbulence_model.coefficents") ?? analysis.At("turbulence_model.coefficients");
        if (preset.Turbulence != "None" && coefficients is not null)
            reading.Warn("wake", "the file's coefficients of added turbulence are not used. The paper's own are.");

        string[] exponents = ["wind_speed_exponent_for_power", "wind_speed_exponent_for_ct"];
        var averaging = analysis.At("rotor_averaging");
        if (averaging?.At("wake_averaging")?.Text != "grid")
            return;
        foreach (var exponent in exponents.Where(key => averaging.At(key)?.Number() is not (null or 1)))
            reading.Warn("wake", $"the file's {exponent} is not used. A rotor meets the plain mean of a wake.");
    }

    private static bool AreAlike(string word, string other) => word.Equals(other, StringComparison.OrdinalIgnoreCase);

    /// <summary>The study's <c>rotor</c>, or null where the model's default is meant.</summary>
    private static string? RotorOf(YamlValue analysis, string model)
    {
        var averaging = analysis.At("rotor_averaging.wake_averaging");
        return (model, averaging?.Text) switch
        {
            ("jensen", "center") => "centre",
            ("niayifar", "grid") => "average",
            ("gaussian" or "iea37", "grid") => throw WindIoFile.Lacks(
                averaging!,
                "averaging of a Gaussian wake over the rotor",
                Remedy
            ),
            ("park2" or "turbopark", "center") => throw WindIoFile.Lacks(
                averaging!,
                $"the {model} wake at the hub alone",
                Remedy
            ),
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
        if (model is "niayifar" or "turbopark")
        {
            CheckOwnGrowth(growth ?? deficit!["k"], model, reading);
            return null;
        }
        return growth is null
            ? deficit?["k"]
            : YamlValue.Scalar(growth.Place, WindIoExpansion.Of(growth, system, Remedy, reading));
    }

    /// <summary>For the models whose wakes grow by a law of their own.</summary>
    private static void CheckOwnGrowth(YamlValue? growth, string model, Reading reading)
    {
        if (growth is null)
            return;
        if (model == "turbopark")
        {
            reading.Warn(
                "wake",
                $"the file's {Growth} is not used, since TurbOPark's wakes grow by wake.A and the turbulence."
            );
            return;
        }

        // Tools disagree on which of the two multiplies the intensity. In this model it is the larger.
        double[] given =
        [
            growth.At("k_a")?.Number() ?? WindIoExpansion.DefaultKa,
            growth.At("k_b")?.Number() ?? WindIoExpansion.DefaultKb,
        ];
        var miss = Math.Max(
            Math.Abs(given.Min() / Niayifar.KInStillAir - 1),
            Math.Abs(given.Max() / Niayifar.KPerTurbulence - 1)
        );
        var law = $"k = {Niayifar.KPerTurbulence} × TI + {Niayifar.KInStillAir}";
        if (miss > NiayifarTolerance)
            throw WindIoFile.Lacks(growth, $"added turbulence with another growth than {law}", Remedy);
        if (miss > 0)
            reading.Warn(
                "wake",
                $"the niayifar wake has {law}, which is used in place of the file's {given.Max()} and {given.Min()}."
            );
    }
}
