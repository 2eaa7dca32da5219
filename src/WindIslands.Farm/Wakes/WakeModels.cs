using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Wakes;

internal static class WakeModels
{
    public static Catalogue<Func<ModelConfig, Turbine, WakeModel>> All { get; } =
        new("wake model", Jensen.Offer, Gaussian.Offer, Gaussian.Iea37Offer);

    public static WakeModel Create(ModelConfig choice, Turbine turbine) => All[choice.Name].Create(choice, turbine);
}
