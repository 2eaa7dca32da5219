using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Limits;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>Turbines stand only where the data that they are scored by is known.</summary>
internal sealed class DataConstraint(string kind, Func<Turbine, bool> isKnown, string lack) : Constraint
{
    public const string WindKind = "wind";
    public const string DepthKind = "unknown-depth";
    public const string GroundKind = "unknown-ground";

    public static ModelDescriptor<ConstraintFactory> OfWind { get; } =
        new(WindKind, "Turbines stand where the wind is known.", [], study =>
            (study.Resource?.Map, study.Types()) is ({ } map, var types)
                ? new DataConstraint(
                    WindKind,
                    turbine => map.HasData(turbine.Position, types[turbine.Type].HubHeight),
                    "there is no wind data"
                )
                : null
        );

    public static ModelDescriptor<ConstraintFactory> OfDepth { get; } =
        new(DepthKind, "Every foundation can be priced.", [], study =>
            study.Site.Depth is { } depths
            && Array.ConvertAll(study.Types(), type => study.FoundationOf(type)?.VariesWithDepth() == true)
                is var needsDepth
            && needsDepth.Contains(true)
                ? new DataConstraint(
                    DepthKind,
                    turbine => !needsDepth[turbine.Type] || !double.IsNaN(depths.At(turbine.Position)),
                    "site.depth has no data, so its foundation has no price"
                )
                : null
        );

    public static ModelDescriptor<ConstraintFactory> OfGround { get; } =
        new(GroundKind, "Turbines stand where the ground's height is known.", [], study =>
            study.Part<Terrain>() is { } terrain
                ? new DataConstraint(
                    GroundKind,
                    turbine => !double.IsNaN(terrain.Heights.At(turbine.Position)),
                    "site.terrain has no height"
                )
                : null
        );

    public override Scope Scope => Scope.Places;

    public override Limit[] Limits() => [new Siting((turbine, _) => isKnown(turbine))];

    public override IEnumerable<Violation> Check(EvaluatedLayout layout) =>
        from each in layout.Layout.Index()
        where !isKnown(each.Item)
        select new Violation(
            kind,
            double.PositiveInfinity,
            $"{layout.NameOf(each.Index)} stands where {lack}",
            each.Index
        );
}
