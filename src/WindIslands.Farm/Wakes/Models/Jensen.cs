using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes.Deficits;
using WindIslands.Farm.Wakes.RotorAverages;
using WindIslands.Farm.Wakes.Superpositions;
using WindIslands.Farm.Wakes.Turbulence;

namespace WindIslands.Farm.Wakes.Models;

/// <summary>Jensen's top-hat wake, summed as Katic et al. (1986) do.</summary>
internal static class Jensen
{
    private static readonly Parameter K = Parameter.Real(
        "k",
        0.04,
        0,
        1,
        "Growth of the wake's radius per metre downwind."
    );

    private static readonly Parameter Roughness = Parameter.Real(
        "roughness",
        null,
        1e-9,
        10,
        "Roughness length z0 in metres, in place of k: k = 0.5 / ln(hub height / z0)."
    );

    private static readonly Parameter Rotor = Parameter.OneOf(
        "rotor",
        ["overlap", "centre"],
        "Weigh a wake by the share of the rotor it covers, or test the hub alone."
    );

    private static readonly Parameter InitialRadius = Parameter.OneOf(
        "initial_radius",
        ["rotor", "expanded"],
        "Start the wake at the rotor's radius, or at that of momentum theory."
    );

    public static readonly Parameter MaxDistance = Parameter.Real(
        "max_distance",
        null,
        1,
        1e9,
        "Metres downwind beyond which there is no wake."
    );

    public static ModelDescriptor<WakeFactory> Descriptor { get; } =
        new("jensen", "Jensen's top-hat wake.", [K, Roughness, Rotor, InitialRadius, MaxDistance], Create);

    private static WakeModel Create(ModelConfig options, TurbineType type) =>
        options.Word(Rotor) == "overlap" ? Create<CircleOverlap>(options, type) : Create<TopHatAtHub>(options, type);

    private static WakeModel Create<TAverage>(ModelConfig options, TurbineType type)
        where TAverage : struct, ITopHatAverage
    {
        var deficit = new JensenDeficit<TAverage>(
            radius: type.Diameter / 2,
            k: Expansion(options, type),
            startsExpanded: options.Word(InitialRadius) == "expanded",
            maxDistance: options.OptionalNumber(MaxDistance) ?? WakeCone.Endless
        );
        return WakeModel.Of(deficit, new RootSumSquare(), DeficitScale.SourceFreeSpeed, new NoAddedTurbulence());
    }

    private static double Expansion(ModelConfig options, TurbineType type)
    {
        if (options.OptionalNumber(Roughness) is not { } roughness)
            return options.Number(K);

        if (options.Has(K))
            throw new InputException(
                "wake: both k and roughness are given, and each sets the wake's growth. Keep one of them."
            );
        return ExpansionOver(roughness, type);
    }

    public static double ExpansionOver(double roughness, TurbineType type)
    {
        if (roughness * 2 > type.HubHeight)
            throw new InputException(
                "wake.roughness: it is not far below the hub height. Give it in metres: about 0.0002 at sea."
            );
        return 0.5 / Portable.Log(type.HubHeight / roughness);
    }
}
