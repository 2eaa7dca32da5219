using WindIslands.Farm.Costs;

namespace WindIslands.Search.Populations;

/// <param name="EnergyMwh">Net yearly energy.</param>
/// <param name="Cost">Zero where the study has no cost model.</param>
/// <param name="CableMetres">Zero where nothing depends on it.</param>
/// <param name="Violation">How far the layout is from keeping the constraints; zero if it keeps them.</param>
internal readonly record struct Score(double EnergyMwh, double Cost, double CableMetres, double Violation)
{
    public Finances Finances { get; init; }

    public bool IsFeasible => Violation == 0;
}
