using WindIslands.Formats.Results;
using WindIslands.Search.Objectives;
using WindIslands.Search.Pricing;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Charts;

/// <summary>An objective as the axis of a chart.</summary>
internal sealed class ObjectiveAxis(Objective objective, bool hasCables)
{
    public string Name => objective.TitleWith(hasCables);

    public string Title => objective.Unit == "" ? Name : $"{Name} ({objective.Unit})";

    /// <summary>Zero for a ratio to nothing, such as the cost of energy in a calm.</summary>
    public double ValueOf(FrontMember member, Study study)
    {
        if (objective is LcoeObjective or NpvObjective)
            return (objective is LcoeObjective ? member.Lcoe : member.Npv) ?? 0;
        var design = new Design(
            TurbineEntry.LayoutOf(member.Turbines, study),
            new(member.Cost ?? 0, member.CableMetres)
        );
        return member.AepMwh > 0 || objective is DesignObjective ? objective.Value(design, member.AepMwh) : 0;
    }
}
