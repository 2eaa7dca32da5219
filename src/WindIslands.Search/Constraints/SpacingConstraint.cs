using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>
/// Turbines keep their distance from each other and from the neighbours. The move scorer has the distances at hand, so
/// it refuses moves by the same <see cref="SpacingRule"/>, and no filter is needed.
/// </summary>
internal sealed class SpacingConstraint(SpacingRule rule, Layout neighbours) : Constraint
{
    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new("spacing", "Turbines keep their distance.", [], (study, _) =>
            new SpacingConstraint(study.SpacingRule(), study.Site.Neighbours)
        );

    public override IEnumerable<Violation> Check(Inspection layout)
    {
        var turbines = layout.Turbines;
        for (var turbine = 0; turbine < turbines.Count; turbine++)
        {
            for (var neighbour = 0; neighbour < neighbours.Count; neighbour++)
            {
                var metres = Shortfall(turbines[turbine], neighbours[neighbour]);
                if (metres <= layout.ToleranceMetres)
                    continue;
                var message = $"{layout.NameOf(turbine)} is {metres:0.###} m too close to a neighbour";
                yield return new("neighbour", metres, message, turbine, neighbour);
            }
            for (var other = turbine + 1; other < turbines.Count; other++)
            {
                var metres = Shortfall(turbines[turbine], turbines[other]);
                if (metres <= layout.ToleranceMetres)
                    continue;
                var message = $"{layout.NameOf(turbine)} and {layout.NameOf(other)} are {metres:0.###} m too close";
                yield return new("spacing", metres, message, turbine, other);
            }
        }
    }

    private double Shortfall(Turbine a, Turbine b) => rule.Between(a, b) - a.Position.DistanceTo(b.Position);
}
