using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Limits;

namespace WindIslands.Search.Constraints;

/// <summary>Where a foundation's price depends on the depth, turbines stand only where that is known.</summary>
internal sealed class KnownDepthConstraint(DepthGrid depths) : Constraint
{
    public const string Kind = "unknown-depth";

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(Kind, "Every foundation can be priced.", [], (study, _) =>
            study.Site.Depth is { } depths && study.Foundation?.VariesWithDepth() == true
                ? new KnownDepthConstraint(depths)
                : null
        );

    public override Scope Scope => Scope.Places;

    public override Limit[] Limits() => [new Siting((turbine, _) => IsKnown(turbine))];

    public override IEnumerable<Violation> Check(EvaluatedLayout layout) =>
        from each in layout.Layout.Index()
        where !IsKnown(each.Item)
        select new Violation(
            Kind,
            double.PositiveInfinity,
            $"{layout.NameOf(each.Index)} stands where site.depth has no data, so its foundation has no price",
            each.Index
        );

    private bool IsKnown(Turbine turbine) => !double.IsNaN(depths.At(turbine.Position));
}
