using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wind;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Limits;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>Turbines stand only where the wind resource has data.</summary>
internal sealed class WindDataConstraint(WindMap map, TurbineType[] types) : Constraint
{
    public const string Kind = "wind";

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(Kind, "Turbines stand where the wind is known.", [], (study, _) =>
            study.Resource is { } resource ? new WindDataConstraint(resource.Map, study.Types()) : null
        );

    public override Scope Scope => Scope.Places;

    public override Limit[] Limits() => [new Siting((turbine, _) => HasData(turbine))];

    public override IEnumerable<Violation> Check(EvaluatedLayout layout)
    {
        foreach (var (index, turbine) in layout.Layout.Index())
        {
            if (!HasData(turbine))
                yield return new(
                    Kind,
                    double.PositiveInfinity,
                    $"{layout.NameOf(index)} stands where there is no wind data",
                    index
                );
        }
    }

    private bool HasData(Turbine turbine) => map.HasData(turbine.Position, types[turbine.Type].HubHeight);
}
