using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes.Deficits;
using WindIslands.Farm.Wakes.Superpositions;
using WindIslands.Farm.Wakes.Turbulence;

namespace WindIslands.Farm.Wakes.Models;

/// <summary>Ørsted's model for large offshore farms and their neighbours.</summary>
internal static class TurbOPark
{
    private static readonly Parameter A = Parameter.Share(
        "A",
        0.04,
        "Growth of the wake's width per metre and unit of turbulence intensity."
    );
    private static readonly Parameter Cutoff = Parameter.Flag(
        "cutoff",
        "Drop a wake whose radius of 2σ misses the rotor, as Ørsted's own code does."
    );

    public static ModelDescriptor<WakeFactory> Descriptor { get; } =
        new("turbopark", "Ørsted's TurbOPark (2022). It needs wind.turbulence.", [A, Cutoff], Create);

    private static WakeModel Create(ModelConfig options, TurbineType type)
    {
        var deficit = new TurbOParkDeficit(type.Diameter, options.Number(A), options.IsOn(Cutoff));
        return WakeModel.Of(deficit, new RootSumSquare(), DeficitScale.TargetFreeSpeed, new NoAddedTurbulence());
    }
}
