using WindIslands.Search.Pricing;

namespace WindIslands.Search.Objectives;

internal sealed class CableObjective() : DesignObjective("cable", "Cable", "m")
{
    public static CableObjective Instance { get; } = new();

    public override double Measure(in Design design) => design.CableMetres;

    public override Dependence DependsOn(FarmScale scale) => Dependence.Cable;

    public override string TitleWith(bool hasCables) => hasCables ? Title : "Spanning tree";
}
