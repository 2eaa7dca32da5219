using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes.Deficits;
using WindIslands.Farm.Wakes.RotorAverages;
using WindIslands.Farm.Wakes.Superpositions;
using WindIslands.Farm.Wakes.Turbulence;

namespace WindIslands.Farm.Wakes.Models;

/// <summary>
/// In the style of WAsP's PARK2: Jensen's wakes, each a share of its source's own wind, summed linearly.
/// </summary>
internal static class Park2
{
    private static readonly Parameter K = Parameter.Share(
        "k",
        0.06,
        "Growth of the wake's radius per metre: usually 0.06 at sea and 0.09 on land."
    );

    public static ModelDescriptor<WakeFactory> Descriptor { get; } =
        new("park2", "Top-hat wakes summed linearly, in the style of WAsP's PARK2.", [K], Create);

    private static WakeModel Create(ModelConfig options, TurbineType type)
    {
        var deficit = new JensenDeficit<CircleOverlap>(type.Diameter / 2, options.Number(K));
        return WakeModel.Of(deficit, new LinearSum(), DeficitScale.SourceWakedSpeed, new NoAddedTurbulence());
    }
}
