using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>
/// Turbines keep their distance from each other and from the neighbours. The move scorer has the distances at hand, so
/// it refuses moves by a <see cref="SpacingRule"/>, and no filter is needed.
/// </summary>
internal sealed class SpacingConstraint(Site site, TurbineType[] types) : Constraint
{
    public const string Kind = "spacing";

    private readonly double[] _across = Array.ConvertAll(types, site.SpacingFor);
    private readonly double[] _along = Array.ConvertAll(types, type =>
        site.Ellipse?.AlongFor(type) ?? site.SpacingFor(type)
    );

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(Kind, "Turbines keep their distance.", [], study => new SpacingConstraint(study.Site, study.Types()));

    public override Scope Scope => Scope.Places;

    public override IEnumerable<Violation> Check(EvaluatedLayout layout)
    {
        var turbines = layout.Layout;
        foreach (var (index, turbine) in layout.NewTurbines)
        {
            for (var neighbour = 0; neighbour < site.Neighbours.Count; neighbour++)
            {
                var metres = Shortfall(turbine, site.Neighbours[neighbour]);
                if (metres <= layout.ToleranceMetres)
                    continue;
                var message = Told(
                    index,
                    Provenance.Of("neighbour", site.NeighbourSources?[neighbour]),
                    site.Neighbours[neighbour],
                    metres
                );
                yield return new("neighbour", metres, message, index, neighbour);
            }
            var later = Enumerable.Range(index + 1, turbines.Count - index - 1);
            foreach (var other in layout.Built.Where(built => built < index).Concat(later))
            {
                var metres = Shortfall(turbine, turbines[other]);
                if (metres <= layout.ToleranceMetres)
                    continue;
                var message = Told(index, layout.NameOf(other), turbines[other], metres);
                yield return new(Kind, metres, message, index, other);
            }
        }

        string Told(int index, string name, Turbine other, double shortfall)
        {
            var distance = turbines[index].Position.DistanceTo(other.Position);
            return $"{layout.NameOf(index)} is {distance:0.###} m from {name}, and must keep "
                + $"{distance + shortfall:0.###} m from it{(site.Ellipse is null ? "" : " in that direction")}";
        }
    }

    /// <summary>Either of two turbines may be named first.</summary>
    protected override (string Kind, int? Turbine, int? Other) Parties(Violation breach) =>
        breach.Kind == Kind && breach.Other < breach.Turbine
            ? (Kind, breach.Other, breach.Turbine)
            : base.Parties(breach);

    /// <summary>Along the line that joins them. Zero or less where they have room.</summary>
    private double Shortfall(Turbine a, Turbine b)
    {
        var distance = a.Position.DistanceTo(b.Position);
        var across = Math.Max(_across[a.Type], _across[b.Type]);
        var along = Math.Max(_along[a.Type], _along[b.Type]);
        if (site.Ellipse is not { } ellipse || distance > Math.Max(along, across))
            return across - distance;

        // The ellipse's radius in polar form.
        var angle = double.DegreesToRadians((b.Position - a.Position).Bearing() - ellipse.Direction);
        var radius =
            1 / Math.Sqrt(Portable.Square(Portable.Cos(angle) / along) + Portable.Square(Portable.Sin(angle) / across));
        return radius - distance;
    }
}
