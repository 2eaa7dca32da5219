using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>A windIO system's analysis settings as the study's <c>wake</c> key.</summary>
internal static class WindIoWake
{
    /// <summary>With Ct = 8/9, Bastankhah's initial width of this many √β·D is the case study's D/√8.</summary>
    public const double Iea37Ceps = 0.25;

    private const string Remedy = "Remove it, or name a wake of the study's own, as with --set wake={model: gaussian}.";

    /// <summary>Settings with a name, and the one value of each that asks for nothing more than the product has.</summary>
    private static readonly (string Key, string Modelled, string Feature)[] Fixed =
    [
        ("blockage_model.name", "None", "blockage"),
        ("turbulence_model.name", "None", "added turbulence"),
        ("superposition_model.ws_superposition", "Squared", "this superposition"),
        ("axial_induction_model", "1D", "this axial induction model"),
        ("rotor_averaging.background_averaging", "center", "averaging of the free wind over the rotor"),
        ("wind_deficit_model.use_effective_ws", "false", "deficits relative to the waked speed"),
    ];

    /// <summary>Null where the system names no wake model. Physics that the product lacks is refused only if this wake is used.</summary>
    public static Node? Of(Node system, Reading reading)
    {
        var analysis = system.At("attributes.analysis") ?? system.At("attributes.analyses");
        if (analysis is null)
            return null;
        var deficit = analysis.At("wind_deficit_model") ?? analysis.At("wake_model");
        var place = (deficit ?? analysis).Place;
        return Node.Deferred(place, () =>
        {
            var lacking = Fixed
                .Select(each => (each.Feature, each.Modelled, Value: analysis.At(each.Key)))
                .Where(each => each.Value?.Text.Equals(each.Modelled, StringComparison.OrdinalIgnoreCase) == false)
                .ToList();
            if (lacking.Count > 0)
            {
                throw WindIoFile.Lacks(
                    analysis,
                    string.Join(" or ", lacking.Select(each => $"{each.Feature} ({each.Value!.Text})")),
                    Remedy
                );
            }

            var model = deficit?["name"] is { } name ? Model(system, deficit, name) : "jensen";
            var averaging = analysis.At("rotor_averaging.wake_averaging");
            if (averaging?.Text == "grid" && model != "jensen")
                throw WindIoFile.Lacks(averaging, "averaging of a Gaussian wake over the rotor", Remedy);
            return Node.Map(
                place,
                ("model", Node.Scalar(place, model)),
                (
                    "k",
                    deficit?["wake_expansion_coefficient"] is { } growth
                        ? Node.Scalar(growth.Place, Expansion(system, growth, reading))
                        : deficit?["k"]
                ),
                ("rotor", model == "jensen" && averaging?.Text == "center" ? Node.Scalar(place, "centre") : null)
            );
        });
    }

    private static string Model(Node system, Node deficit, Node name) =>
        (name.Text, deficit["ceps"]?.Number()) switch
        {
            ("Jensen", _) => "jensen",
            ("Bastankhah2014", null or 0.2) => "gaussian",
            ("Bastankhah2014", Iea37Ceps) when HasCaseStudyThrust(system) => "iea37",
            ("Bastankhah2014", _) => throw WindIoFile.Lacks(deficit, "a ceps other than 0.2", Remedy),
            _ => throw WindIoFile.Lacks(name, $"the {name.Text} wake", Remedy),
        };

    private static bool HasCaseStudyThrust(Node system) =>
        system.Need("wind_farm").OneOrMany() is [var farm, ..]
        && WindIoFile
            .TurbineOf(farm)
            ?.At("performance.Ct_curve.Ct_values")
            ?.Tensor()
            .Values.All(ct => Math.Abs(ct - 8.0 / 9) < 1e-8) == true;

    /// <summary>k = k_a + k_b·TI, with the schema's defaults.</summary>
    private static double Expansion(Node system, Node growth, Reading reading)
    {
        var (constant, factor) = (growth["k_a"]?.Number() ?? 0.04, growth["k_b"]?.Number() ?? 0);
        if (factor == 0)
            return constant;
        var intensity = system.At("site.energy_resource.wind_resource.turbulence_intensity")
            ?? throw growth.Fault(
                "k_b needs the resource's turbulence_intensity. Add it, or set wake.k with wake.model."
            );
        if (WindIoWind.Data(intensity).Tensor().Values.Distinct().ToList() is not [var uniform])
            throw WindIoFile.Lacks(growth, "wake growth that follows a varying turbulence intensity (k_b)", Remedy);
        reading.Assume("wake.windio", $"k = k_a + k_b × TI = {constant} + {factor} × {uniform}");
        return constant + factor * uniform;
    }
}
