using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Limits;

namespace WindIslands.Search.Constraints;

/// <summary>Turbines stand only where the water is known to be no deeper than the limit.</summary>
internal sealed class DepthConstraint(SurfaceGrid depths, double mostMetres) : Constraint
{
    private const string Kind = "depth";

    /// <summary>Depths are held in single precision, where a shelf at the limit may lie a hair beyond it.</summary>
    private const double RoundingMetres = 1e-4;

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(Kind, "Turbines stand in shallow enough water.", [], study =>
            study.Site is { Depth: { } depths, MaxDepth: { } most } ? new DepthConstraint(depths, most) : null
        );

    public override Scope Scope => Scope.Places;

    public override Limit[] Limits() =>
        [new Siting((turbine, _) => depths.At(turbine.Position) <= mostMetres + RoundingMetres)];

    public override IEnumerable<Violation> Check(EvaluatedLayout layout)
    {
        foreach (var (index, turbine) in layout.NewTurbines)
        {
            var depth = depths.At(turbine.Position);
            var name = layout.NameOf(index);
            if (double.IsNaN(depth))
                yield return new(Kind, double.PositiveInfinity, $"{name} stands where the depth is not known", index);
            else if (depth - mostMetres > Math.Max(layout.ToleranceMetres, RoundingMetres))
                yield return new(
                    Kind,
                    depth - mostMetres,
                    $"{name} stands in {depth:0.##} m of water, beyond the {mostMetres} m of max_depth",
                    index
                );
        }
    }
}
