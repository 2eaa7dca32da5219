using WindIslands.Farm.Cables;
using WindIslands.Farm.Costs;

namespace WindIslands.Search.Pricing;

/// <summary>A study's typical sizes, by which objectives and constraints set their prices.</summary>
/// <param name="TurbineMwh">The yearly energy of one turbine without wakes.</param>
/// <param name="Diameter">Of a rotor.</param>
/// <param name="Spacing">The least distance between turbines.</param>
/// <param name="Counts">The numbers of turbines that fit and are allowed.</param>
/// <param name="Cost">The study's cost model.</param>
internal sealed record FarmScale(double TurbineMwh, double Diameter, double Spacing, TurbineCount Counts, FarmCost Cost)
{
    /// <summary>Stands for a cost or a power of zero in a divisor.</summary>
    public const double LeastDivisor = 1e-9;

    /// <summary>What no turbine passes, wherever it stands.</summary>
    public required double MostTurbineMwh { get; init; }

    /// <summary>The turbines that stand already, which <see cref="Counts"/> leaves out.</summary>
    public int Built { get; init; }

    /// <summary>True if the search can change the cost by its choice of types.</summary>
    public bool CostDependsOnTypes { get; init; }

    /// <summary>A price that outweighs whatever energy one turbine can bring.</summary>
    public double OverridingMwh => 5 * TurbineMwh;

    public Dependence CostDependsOn { get; } = DependenceOf(Cost);

    public static Dependence DependenceOf(FarmCost cost) =>
        cost switch
        {
            { UsesCable: true } => Dependence.Cable,
            { VariesByPlace: true } => Dependence.Positions,
            _ => Dependence.Count,
        };

    /// <summary>The price of a metre of the dearest cable type; zero where the study has none.</summary>
    public double DearestCable { get; init; }

    /// <summary>So many metres of the dearest cable.</summary>
    public CableTotal Dearest(double metres) => new(metres, metres * DearestCable);
}

internal sealed record TurbineCount(int Min, int Max)
{
    public override string ToString() => Min == Max ? $"{Min}" : $"{Min} to {Max}";

    public bool Allows(int count) => count >= Min && count <= Max;

    /// <summary>How many different counts it allows.</summary>
    public int Choices() => Max - Min + 1;
}
