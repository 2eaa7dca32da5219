using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Limits;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>The turbines' rated powers add up to no more than may be built.</summary>
internal sealed class CapacityConstraint(Study study, double limitKw) : Constraint
{
    private const string Key = "max_capacity";
    private const double KwPerMw = 1000;

    /// <summary>So that ratings which add up to the limit on paper do so here.</summary>
    private const double ToleranceKw = 1e-3;

    private readonly double[] _ratedKw = Array.ConvertAll(study.Types(), type => type.RatedKw());

    private static readonly Parameter Megawatts = Parameter.Megawatts("mw", "The most rated power in all, in MW.");

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(Key, "The most rated power that may be built, such as 300 MW.", [Megawatts], study =>
            LimitKwOf(study) is { } kw ? new CapacityConstraint(study, kw) : null
        );

    public override Scope Scope => Scope.Layout;

    public static double? LimitKwOf(Study study) => study.OptionsOf(Key)?.OptionalNumber(Megawatts) * KwPerMw;

    public override IEnumerable<Violation> Check(EvaluatedLayout layout) =>
        CapacityKw(layout.Layout) - limitKw is > ToleranceKw and var excessKw
            ?
            [
                new(
                    "capacity",
                    excessKw / KwPerMw,
                    $"The capacity is {excessKw / KwPerMw:#,0.###} MW above max_capacity"
                ),
            ]
            : [];

    public override Limit[] Limits()
    {
        var builtKw = CapacityKw(study.BuiltLayout());
        var smallestKw = study.PlacedMix().Types.Min(type => _ratedKw[type]);
        return
        [
            new Quota(
                turbines => builtKw + turbines * smallestKw,
                type => _ratedKw[type] - smallestKw,
                limitKw + ToleranceKw,
                Refusal
            ),
        ];
    }

    private string Refusal(int turbines, double leastKw) =>
        $"max_capacity: {limitKw / KwPerMw:#,0.###} MW is less than the {leastKw / KwPerMw:#,0.###} MW of "
        + $"{turbines} turbine(s){(study.Built is null ? "" : " and the built ones")}. Raise it, or ask for fewer turbines.";

    private double CapacityKw(Layout turbines) => turbines.Sum(turbine => _ratedKw[turbine.Type]);
}
