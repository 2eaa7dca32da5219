using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>A windIO system's analysis settings as the study's <c>wake</c> key.</summary>
internal static class WindIoWake
{
    /// <summary>With Ct = 8/9, Bastankhah's initial width of this many √β·D is the case study's D/√8.</summary>
    public const double Iea37Ceps = 0.25;

    private const double Iea37Thrust = 8.0 / 9;
    private const double ThrustTolerance = 1e-8;

    // The defaults of windIO's schema.
    private const double DefaultCeps = 0.2;
    private const double DefaultKa = 0.04;
    private const double DefaultKb = 0;

    private const string Jensen = "jensen";
    private const string Remedy = "Remove it, or name a wake of the study's own, as with --set wake={model: gaussian}.";

    /// <summary>Settings, each with the one value that asks for nothing more than the product has.</summary>
    private static readonly (string Key, string Modelled, string Feature)[] FixedSettings =
    [
        ("blockage_model.name", "None", "blockage"),
        ("turbulence_model.name", "None", "added turbulence"),
        ("superposition_model.ws_superposition", "Squared", "this superposition"),
        ("axial_induction_model", "1D", "this axial induction model"),
        ("rotor_averaging.background_averaging", "center", "averaging of the free wind over the rotor"),
        ("wind_deficit_model.use_effective_ws", "false", "deficits relative to the waked speed"),
    ];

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
            RefuseLackingPhysics(analysis);
            var model = ModelOf(system, deficit);
            var rotor = RotorOf(analysis, model);
            return YamlValue.Map(
                place,
                ("model", YamlValue.Scalar(place, model)),
                ("k", ExpansionOf(system, deficit, reading)),
                ("rotor", rotor is null ? null : YamlValue.Scalar(place, rotor))
            );
        }
    }

    private static void RefuseLackingPhysics(YamlValue analysis)
    {
        List<string> lacking = [];
        foreach (var (key, modelled, feature) in FixedSettings)
        {
            if (analysis.At(key)?.Text is { } asked && !asked.Equals(modelled, StringComparison.OrdinalIgnoreCase))
                lacking.Add($"{feature} ({asked})");
        }
        if (lacking.Count > 0)
            throw WindIoFile.Lacks(analysis, string.Join(" or ", lacking), Remedy);
    }

    private static string ModelOf(YamlValue system, YamlValue? deficit)
    {
        if (deficit?["name"] is not { } name)
            return Jensen;
        return (name.Text, deficit["ceps"]?.Number()) switch
        {
            ("Jensen", _) => Jensen,
            ("Bastankhah2014", null or DefaultCeps) => "gaussian",
            ("Bastankhah2014", Iea37Ceps) when HasIea37Thrust(system) => "iea37",
            ("Bastankhah2014", _) => throw WindIoFile.Lacks(deficit, $"a ceps other than {DefaultCeps}", Remedy),
            _ => throw WindIoFile.Lacks(name, $"the {name.Text} wake", Remedy),
        };
    }

    /// <summary>The study's <c>rotor</c>, or null where the model's default is meant.</summary>
    private static string? RotorOf(YamlValue analysis, string model)
    {
        var averaging = analysis.At("rotor_averaging.wake_averaging");
        if (averaging?.Text == "grid" && model != Jensen)
            throw WindIoFile.Lacks(averaging, "averaging of a Gaussian wake over the rotor", Remedy);
        return averaging?.Text == "center" && model == Jensen ? "centre" : null;
    }

    private static bool HasIea37Thrust(YamlValue system)
    {
        if (system.Need("wind_farm").OneOrMany() is not [var farm, ..])
            return false;
        var thrust = WindIoFile.TurbineOf(farm)?.At("performance.Ct_curve.Ct_values");
        return thrust is not null && thrust.Tensor().Values.All(ct => Math.Abs(ct - Iea37Thrust) < ThrustTolerance);
    }

    /// <summary>windIO 2 writes k as k_a + k_b·TI, and windIO 1 as it is.</summary>
    private static YamlValue? ExpansionOf(YamlValue system, YamlValue? deficit, Reading reading)
    {
        if (deficit?["wake_expansion_coefficient"] is not { } growth)
            return deficit?["k"];
        var constant = growth["k_a"]?.Number() ?? DefaultKa;
        var factor = growth["k_b"]?.Number() ?? DefaultKb;
        if (factor == 0)
            return YamlValue.Scalar(growth.Place, constant);

        var intensity = system.At("site.energy_resource.wind_resource.turbulence_intensity")
            ?? throw growth.Fault(
                "k_b needs the resource's turbulence_intensity. Add it, or set wake.k with wake.model."
            );
        var uniform = WindIoFile.UniformValue(intensity)
            ?? throw WindIoFile.Lacks(growth, "wake growth that follows a varying turbulence intensity (k_b)", Remedy);
        reading.Assume("wake.windio", $"k = k_a + k_b × TI = {constant} + {factor} × {uniform}");
        return YamlValue.Scalar(growth.Place, constant + factor * uniform);
    }
}
