using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Limits;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>Turbines stand only where the ground is known to be no steeper than the limit.</summary>
internal sealed class SlopeConstraint(SurfaceGrid slopes, double mostDegrees) : Constraint
{
    public const string Kind = "slope";

    /// <summary>Slopes are held in single precision, where a plane at the limit may lie a hair beyond it.</summary>
    private const double RoundingDegrees = 1e-4;

    /// <summary>What rounding its coordinates may do to a user's layout.</summary>
    private const double UserToleranceDegrees = 0.01;

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(Kind, "Turbines stand on gentle enough ground.", [], study =>
            study.Part<Terrain>() is { MaxSlope: { } most } terrain ? new SlopeConstraint(terrain.Slopes(), most) : null
        );

    public override Scope Scope => Scope.Places;

    public override Limit[] Limits() =>
        [new Siting((turbine, _) => slopes.At(turbine.Position) <= mostDegrees + RoundingDegrees)];

    public override IEnumerable<Violation> Check(EvaluatedLayout layout)
    {
        var tolerance = layout.ToleranceMetres < EvaluatedLayout.UserTolerance ? RoundingDegrees : UserToleranceDegrees;
        foreach (var (index, turbine) in layout.NewTurbines)
        {
            var slope = slopes.At(turbine.Position);
            var name = layout.NameOf(index);
            if (double.IsNaN(slope))
                yield return new(Kind, double.PositiveInfinity, $"{name} stands where the slope is not known", index);
            else if (slope > mostDegrees + tolerance)
                yield return new(
                    Kind,
                    slope - mostDegrees,
                    $"{name} stands on a slope of {slope:0.00}°, {slope - mostDegrees:0.00#}° over the {mostDegrees}° of max_slope",
                    index
                )
                {
                    IsInMetres = false,
                };
        }
    }
}
