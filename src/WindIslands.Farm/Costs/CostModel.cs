using WindIslands.Farm.Cables;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Costs;

/// <summary>The cost of a farm from its turbine count and its cable. It never falls as either grows.</summary>
internal delegate double CostModel(int turbines, CableTotal cable);

/// <summary>Makes a study's costs from the options of its model.</summary>
internal delegate FarmCost CostFactory(ModelConfig options, CostBasis basis);

/// <summary>What a cost model may ask of a study.</summary>
/// <param name="Placed">The types that a search may place.</param>
internal sealed record CostBasis(TurbineType[] Types, int[] Placed)
{
    public FoundationCost? Foundation { get; init; }

    /// <summary>What the study's stated losses leave of the energy.</summary>
    public double DeliveredShare { get; init; } = 1;

    public SurfaceGrid? Depths { get; init; }

    /// <summary>The cheapest that the study allows. Null where it has no cable types, and so no price for its network.</summary>
    public GridConnection? Connection { get; init; }
}
