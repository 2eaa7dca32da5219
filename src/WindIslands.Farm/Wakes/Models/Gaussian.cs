using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes.Deficits;
using WindIslands.Farm.Wakes.RotorAverages;
using WindIslands.Farm.Wakes.Superpositions;
using WindIslands.Farm.Wakes.Turbulence;

namespace WindIslands.Farm.Wakes.Models;

/// <summary>The Gaussian wake of Bastankhah and Porté-Agel (2014), taken at the hub.</summary>
internal static class Gaussian
{
    public static Parameter K { get; } =
        Parameter.Real("k", 0.0324555, 0, 1, "Growth of the wake's width per metre downwind.");

    public static ModelDescriptor<WakeFactory> Descriptor { get; } =
        new("gaussian", "The Gaussian wake of Bastankhah and Porté-Agel (2014).", [K], Create);

    private static WakeModel Create(ModelConfig options, TurbineType type)
    {
        var deficit = new BastankhahDeficit<BellAtHub>(type.Diameter, options.Number(K));
        return WakeModel.Of(deficit, new RootSumSquare(), DeficitScale.SourceFreeSpeed, new NoAddedTurbulence());
    }
}
