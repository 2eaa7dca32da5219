using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes.Deficits;
using WindIslands.Farm.Wakes.RotorAverages;
using WindIslands.Farm.Wakes.Superpositions;
using WindIslands.Farm.Wakes.Turbulence;

namespace WindIslands.Farm.Wakes.Models;

/// <summary>The simplified Gaussian wake of the IEA Wind Task 37 case studies.</summary>
internal static class Iea37
{
    private const double Thrust = 8.0 / 9;

    /// <summary>That thrust makes β = 2, so this gives the case studies' σ = k·x + D/√8.</summary>
    private const double Epsilon = 0.25;

    public static ModelDescriptor<WakeFactory> Descriptor { get; } =
        new(
            "iea37",
            "The simplified Gaussian wake of the IEA Wind Task 37 case studies, with Ct = 8/9 at all speeds.",
            [Gaussian.K],
            Create
        );

    private static WakeModel Create(ModelConfig options, TurbineType type)
    {
        var k = options.Number(Gaussian.K);
        var deficit = new BastankhahDeficit<BellAtHub>(type.Diameter, k, epsilon: Epsilon, fixedThrust: Thrust);
        return WakeModel.Of(deficit, new RootSumSquare(), DeficitScale.SourceFreeSpeed, new NoAddedTurbulence());
    }
}
