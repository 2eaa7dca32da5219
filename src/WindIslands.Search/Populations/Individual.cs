using WindIslands.Farm.Cables;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Objectives;
using WindIslands.Search.Pricing;

namespace WindIslands.Search.Populations;

/// <summary>A layout with its exact score.</summary>
/// <param name="Genes">The genome that it was decoded from, where an algorithm needs more than the layout.</param>
internal sealed record Individual(Layout Layout, Score Score, double[] Genes)
{
    /// <summary>Of its turbines and then the built ones. Null where the study has no cables, or none could be laid.</summary>
    public CableNetwork? Network { get; init; }

    public Design Design() => new(Layout, new(Score.Cost, Score.CableMetres, Score.Finances));

    public double ValueOf(Objective objective) => objective.Value(Design(), Score.EnergyMwh);
}

/// <param name="EnergyMwh">A year, after the modelled losses. The finances take the stated ones off it.</param>
/// <param name="Cost">Zero where the study has no cost model.</param>
/// <param name="CableMetres">Zero where nothing depends on it.</param>
/// <param name="Violation">How far the layout is from keeping the constraints; zero if it keeps them.</param>
internal readonly record struct Score(double EnergyMwh, double Cost, double CableMetres, double Violation)
{
    public Finances Finances { get; init; }

    public bool IsFeasible => Violation == 0;
}
