using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes.Deficits;
using WindIslands.Farm.Wakes.Superpositions;
using WindIslands.Farm.Wakes.Turbulence;

namespace WindIslands.Farm.Wakes.Models;

/// <summary>Jensen's wake as Khanali et al. (2018) print it. It serves their case, and is no model of real wakes.</summary>
internal static class Khanali
{
    private static readonly Parameter Roughness = Parameter.Real(
        "roughness",
        byDefault: 0.3,
        minimum: 1e-9,
        maximum: 10,
        "Roughness length z0 in metres: k = 0.5 / ln(hub height / z0)."
    );

    private static readonly Parameter Decay = Parameter.OneOf(
        "decay",
        ["printed", "jensen"],
        "Square x/r, as the paper's equation 3 does, or not, as Jensen does."
    );

    private static readonly Parameter Edge = Parameter.OneOf(
        "edge",
        ["angle", "jensen"],
        "Widen the wake from a point, as the paper's equation 8 does, or from the expanded radius."
    );

    public static ModelDescriptor<WakeFactory> Descriptor { get; } =
        new(
            "khanali",
            "Jensen's wake as Khanali et al. (2018) print it. For their case, and not for a real site.",
            [Roughness, Decay, Edge, Jensen.MaxDistance],
            Create
        );

    private static WakeModel Create(ModelConfig options, TurbineType type)
    {
        var deficit = new KhanaliDeficit(
            radius: type.Diameter / 2,
            k: Jensen.ExpansionOver(options.Number(Roughness), type),
            squaresDistance: options.Word(Decay) == "printed",
            startsAtPoint: options.Word(Edge) == "angle",
            maxDistance: options.OptionalNumber(Jensen.MaxDistance) ?? WakeCone.Endless
        );
        return WakeModel.Of(deficit, new RootSumSquare(), DeficitScale.SourceFreeSpeed, new NoAddedTurbulence());
    }
}
