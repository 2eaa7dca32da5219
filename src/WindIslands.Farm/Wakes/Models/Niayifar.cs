using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes.Deficits;
using WindIslands.Farm.Wakes.RotorAverages;
using WindIslands.Farm.Wakes.Superpositions;
using WindIslands.Farm.Wakes.Turbulence;

namespace WindIslands.Farm.Wakes.Models;

/// <summary>Niayifar and Porté-Agel (2016): Gaussian wakes that widen with the turbulence at their source.</summary>
internal static class Niayifar
{
    // The paper's k = 0.38·I + 0.004.
    public const double KPerTurbulence = 0.38;
    public const double KInStillAir = 0.004;

    private static readonly Parameter Rotor = Parameter.OneOf(
        "rotor",
        ["centre", "average"],
        "Take a wake at the hub, or as its mean over the rotor."
    );

    public static ModelDescriptor<WakeFactory> Descriptor { get; } =
        new(
            "niayifar",
            "The Gaussian wake of Niayifar and Porté-Agel (2016). It needs wind.turbulence.",
            [Rotor],
            Create
        );

    private static WakeModel Create(ModelConfig options, TurbineType type) =>
        options.Word(Rotor) == "centre" ? Create<BellAtHub>(type) : Create<BellOverRotor>(type);

    private static WakeModel Create<TAverage>(TurbineType type)
        where TAverage : struct, IBellAverage
    {
        var deficit = new BastankhahDeficit<TAverage>(type.Diameter, KInStillAir, KPerTurbulence);
        return WakeModel.Of(deficit, new LinearSum(), DeficitScale.SourceWakedSpeed, new CrespoHernandez());
    }
}
