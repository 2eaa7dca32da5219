using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Wakes.Models;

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

    public static WakeModel Create(ModelConfig config, TurbineType type) => All[config.Name].Create(config, type);
}
