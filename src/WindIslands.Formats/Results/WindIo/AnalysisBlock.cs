using WindIslands.Farm.Settings;
using WindIslands.Farm.Wakes.Models;
using WindIslands.Formats.WindIo;
using WindIslands.Search.Studies;
using YamlDotNet.RepresentationModel;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>windIO's <c>attributes.analysis</c>: the wake model.</summary>
internal static class AnalysisBlock
{
    private const double GaussianCeps = 0.2;

    /// <summary>By the study's <c>wake.model</c>. Ceps scales a Gaussian wake's width at the rotor.</summary>
    private static readonly Dictionary<string, (string Name, double? Ceps)> Deficits = new()
    {
        ["jensen"] = ("Jensen", null),
        ["gaussian"] = ("Bastankhah2014", GaussianCeps),
        ["iea37"] = ("Bastankhah2014", WindIoWake.Iea37Ceps),
    };

    public static bool CanExpress(ModelConfig wake) => Deficits.ContainsKey(wake.Name);

    public static YamlMappingNode Of(Study study) =>
        new()
        {
            { "wind_deficit_model", Deficit(study) },
            { "axial_induction_model", "1D" },
            {
                "superposition_model",
                new YamlMappingNode { { "ws_superposition", "Squared" } }
            },
            { "rotor_averaging", RotorAveraging(study.Wake) },
        };

    private static YamlMappingNode Deficit(Study study)
    {
        var (name, ceps) = Deficits[study.Wake.Name];
        var k = WakeModels.Create(study.Wake, study.Turbine).Deficit.Expansion!.Value;
        var expansion = new YamlMappingNode { { "k_a", PortableYaml.Number(k) }, { "k_b", "0" } };
        var deficit = new YamlMappingNode
        {
            { "name", name },
            { "wake_expansion_coefficient", expansion },
            { "use_effective_ws", "false" },
        };
        if (ceps is not null)
            deficit.Add("ceps", PortableYaml.Number(ceps.Value));
        return deficit;
    }

    private static YamlMappingNode RotorAveraging(ModelConfig wake)
    {
        var isOverlap = wake.Name == "jensen" && wake.Options.GetValueOrDefault("rotor") != "centre";
        return new() { { "background_averaging", "center" }, { "wake_averaging", isOverlap ? "grid" : "center" } };
    }
}
