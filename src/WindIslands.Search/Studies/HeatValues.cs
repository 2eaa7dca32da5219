using WindIslands.Farm.Cables;
using WindIslands.Farm.Energy;

namespace WindIslands.Search.Studies;

/// <summary>
/// Values the cables' heat from a study alone, so that a layout always gets the same network. The turbines are taken
/// to be free of wakes, and to run in step.
/// </summary>
internal static class HeatValues
{
    /// <returns>One for each type that is placed. Null without resistances, or without finances to weigh them by.</returns>
    public static HeatValue[]? Of(Study study, CableRules rules)
    {
        if (rules.Kilovolts is null || study.OmitsFinances || study.CostModel() is not { Project: not null } cost)
            return null;
        var (energy, placed) = (study.EnergyModel(), study.PlacedMix().Types);
        var count = study.Turbines?.Max ?? 1;
        var finances = cost.Most(count, cable: default).Finances;
        var mwh = count * placed.Max(type => energy.TypicalFreeStream(type).GrossMwh);

        // The other losses would have taken their share of a MWh that the cables lose.
        var perMwh = finances.Price * finances.DeliveredShare ?? (mwh > 0 ? finances.YearlyCost / mwh : 0);
        return Array.ConvertAll(placed, type => new HeatValue(
            type,
            SquaredPower(energy, type) * perMwh / finances.RecoveryFactor
        ));
    }

    /// <summary>The mean of the power squared over the flow cases, in kW², as the MWh of a year at so many kW.</summary>
    private static double SquaredPower(EnergyModel energy, int type)
    {
        var (stream, power) = (energy.TypicalFreeStream(type), energy.Types[type].Type.Power);
        var terms =
            from inflow in energy.Inflows.Index()
            from flow in inflow.Item.Speeds.Zip(stream.Weights[inflow.Index])
            let kw = power.At(flow.First * stream.SpeedUps[inflow.Index])
            select flow.Second * kw * kw;
        return terms.Sum();
    }
}
