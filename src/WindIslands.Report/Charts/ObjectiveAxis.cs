using WindIslands.Formats.Results;
using WindIslands.Search.Objectives;
using WindIslands.Search.Pricing;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Charts;

/// <param name="energyName">Which energy the figures are.</param>
internal sealed class ObjectiveAxis(Objective objective, Study study, string energyName)
{
    public string Title =>
        (objective is EnergyObjective ? energyName : objective.TitleWith(study.HasCables()))
        + (objective.UnitIn(study.Money()) is [_, ..] unit ? $" ({unit})" : "");

    /// <summary>Zero for a ratio to nothing, such as the cost of energy in a calm.</summary>
    public double ValueOf(FrontMember member)
    {
        if (objective is FinanceObjective)
            return (objective is LcoeObjective ? member.Lcoe : member.Npv) ?? 0;
        var layout = TurbineEntry.LayoutOf(member.Turbines, study);
        var design = new Design(layout, new(member.Cost ?? 0, member.CableMetres));
        return member.NetMwh > 0 || objective is DesignObjective ? objective.Value(design, member.NetMwh) : 0;
    }
}
