using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Wakes;

internal static class WakeModels
{
    public static Catalogue<Func<Choice, Turbine, WakeModel>> All { get; } =
        new("wake model", Jensen.Offer, Gaussian.Offer, Gaussian.Iea37Offer);

    public static WakeModel Create(Choice choice, Turbine turbine) => All[choice.Name].Create(choice, turbine);
}
