using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Wakes.Models;

/// <summary>Makes the wake of one turbine type, with the user's options.</summary>
internal delegate WakeModel WakeFactory(ModelConfig options, TurbineType type);

/// <summary>The wake models that a study can name. Each is a preset of parts.</summary>
internal static class WakeModels
{
    public static Catalogue<WakeFactory> All { get; } =
        new(
            "wake model",
            Jensen.Descriptor,
            Gaussian.Descriptor,
            Iea37.Descriptor,
            TurbOPark.Descriptor,
            Niayifar.Descriptor,
            Park2.Descriptor,
            Khanali.Descriptor
        );

    /// <summary>The usual growth of a top-hat wake on land. Each model's own default is that of the open sea.</summary>
    private static readonly Dictionary<string, double> ExpansionOnLand = new()
    {
        [Jensen.Descriptor.Name] = 0.075,
        [Park2.Descriptor.Name] = 0.09,
    };

    /// <summary>The model with the growth that suits the site, unless it has one.</summary>
    public static ModelConfig Suited(ModelConfig config, Setting? setting) =>
        setting == Setting.Land
        && ExpansionOnLand.TryGetValue(config.Name, out var k)
        && !config.Options.Keys.Any(key => key is "k" or "roughness")
            ? config.With("k", k)
            : config;

    public static WakeModel Create(ModelConfig config, TurbineType type) => All[config.Name].Create(config, type);
}
