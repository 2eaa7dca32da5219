using WindIslands.Formats.Results;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Charts;

/// <summary>An objective as the axis of a chart.</summary>
internal sealed record ObjectiveAxis(string Title, Func<FrontMember, double> ValueOf)
{
    public static ObjectiveAxis Energy { get; } = new("Energy (MWh a year)", member => member.AepMwh);

    public static ObjectiveAxis Of(Objective objective) =>
        objective switch
        {
            Objective.Energy => Energy,
            Objective.CostPerEnergy => new("Cost per mean kW", CostPerMeanKw),
            Objective.Cost => new("Cost", member => member.Cost ?? 0),
            Objective.Cable => new("Cable (m)", member => member.CableMetres),
            _ => throw new ArgumentOutOfRangeException(nameof(objective)),
        };

    private static double CostPerMeanKw(FrontMember member) =>
        member.MeanPowerKw > 0 ? (member.Cost ?? 0) / member.MeanPowerKw : 0;
}
