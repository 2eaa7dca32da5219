using WindIslands.Farm.Settings;
using WindIslands.Farm.Wakes.Models;
using WindIslands.Formats.WindIo;
using WindIslands.Search.Studies;
using YamlDotNet.RepresentationModel;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>windIO's <c>attributes.analysis</c>: the wake model.</summary>
internal static class AnalysisBlock
{
    public static bool CanExpress(ModelConfig wake) => WindIoPreset.Of(wake.Name) is not null;

    public static YamlMappingNode Of(Study study)
    {
        var preset = WindIoPreset.Of(study.Wake.Name)!;
        var superposition = new YamlMappingNode { { "ws_superposition", preset.Superposition } };
        var analysis = new YamlMappingNode
        {
            { "wind_deficit_model", Deficit(study, preset) },
            { "axial_induction_model", "1D" },
            { "superposition_model", superposition },
            { "rotor_averaging", RotorAveraging(study.Wake) },
        };
        if (preset.Turbulence != "None")
        {
            superposition.Add("ti_superposition", "Max");
            analysis.Add("turbulence_model", new YamlMappingNode { { "name", preset.Turbulence } });
        }
        return analysis;
    }

    private static YamlMappingNode Deficit(Study study, WindIoPreset preset)
    {
        var deficit = new YamlMappingNode { { "name", preset.Deficit } };
        if (Expansion(study) is { } expansion)
            deficit.Add("wake_expansion_coefficient", expansion);
        deficit.Add("use_effective_ws", preset.UsesEffectiveSpeed);
        if (preset.Ceps is { } ceps)
            deficit.Add("ceps", PortableYaml.Number(ceps));
        return deficit;
    }

    /// <summary>
    /// The schema means k = k_a + k_b·TI, and the usual tools the reverse. Equal constants suit both.
    /// </summary>
    private static YamlMappingNode? Expansion(Study study)
    {
        if (study.Wake.Name == Niayifar.Descriptor.Name)
        {
            return new()
            {
                { "k_a", PortableYaml.Number(Niayifar.KInStillAir) },
                { "k_b", PortableYaml.Number(Niayifar.KPerTurbulence) },
                { "free_stream_ti", "false" },
            };
        }
        if (WakeModels.Create(study.Wake, study.Turbine).Deficit.Expansion is not { } k)
            return null;
        if (study.Turbulence is { Intensities.Length: > 1 })
            return new() { { "k_a", PortableYaml.Number(k) }, { "k_b", "0" } };
        var constant = PortableYaml.Number(k / (1 + (study.Turbulence?.Intensities[0] ?? 0)));
        return new() { { "k_a", constant }, { "k_b", constant } };
    }

    private static YamlMappingNode RotorAveraging(ModelConfig wake)
    {
        var rotor = wake.Options.GetValueOrDefault("rotor");
        var isAveraged = wake.Name switch
        {
            "jensen" => rotor != "centre",
            "niayifar" => rotor == "average",
            "park2" or "turbopark" => true,
            _ => false,
        };
        return new() { { "background_averaging", "center" }, { "wake_averaging", isAveraged ? "grid" : "center" } };
    }
}
