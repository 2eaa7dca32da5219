using WindIslands.Farm.Layouts;
using WindIslands.Search.Objectives;
using WindIslands.Search.Pricing;

namespace WindIslands.Search.Populations;

/// <summary>A layout with its exact score.</summary>
/// <param name="Genes">The genome that it was decoded from, where an algorithm needs more than the layout.</param>
internal sealed record Individual(Layout Layout, Score Score, double[] Genes)
{
    public Design Design() => new(Layout, Score.Cost, Score.CableMetres);

    public double ValueOf(Objective objective) => objective.Value(Design(), Score.EnergyMwh);
}
