using WindIslands.Farm.Flicker;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Limits;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>
/// The shadow flicker at each receptor, from the farm and its neighbours, is within the limits. Where the turbines that
/// stand already pass one, in the year or on some day, new ones add nothing there.
/// </summary>
internal sealed class FlickerConstraint(Study study, FlickerLimits limits) : Constraint
{
    public const string Kind = "flicker";

    private readonly ShadowModel _model = ModelOf(study, limits);

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(Kind, "Shadow flicker at the receptors is within its limits.", [], study =>
            study.Part<FlickerLimits>() is { } limits && limits.HasLimit() ? new FlickerConstraint(study, limits) : null
        );

    public override Scope Scope => Scope.Layout;

    private Shade[][] OfStanding => field ??= _model.Shades(study.Standing());

    public static ShadowModel ModelOf(Study study, FlickerLimits limits) =>
        new(limits, study.Types(), study.Part<Terrain>());

    /// <summary>At each point of each of a study's receptors.</summary>
    public static Shade[][] ShadesOf(EvaluatedLayout layout, FlickerLimits limits) =>
        layout.Figure(Kind, () =>
            ModelOf(layout.Study, limits).Shades([.. layout.Layout, .. layout.Study.Site.Neighbours])
        );

    /// <summary>The furthest over first. An amount is a share of its limit.</summary>
    public override IEnumerable<Violation> Check(EvaluatedLayout layout) =>
        ShadesOf(layout, limits).SelectMany(Breaches).OrderByDescending(breach => breach.Amount);

    public override Limit[] Limits() =>
        [
            new ShadeLoads(
                _model,
                study.Standing(),
                study.Site.Extent() ?? study.Resource?.Map.Extent ?? default,
                reach: study.PlacedMix().Types.Max(type => ShadowModel.ReachOf(study.Types()[type]))
            ),
        ];

    private IEnumerable<Violation> Breaches(Shade[] shades, int receptor)
    {
        var points = shades.Zip(OfStanding[receptor]);
        var years = points.Select(point => (point.First.Hours, point.Second.Hours));
        var days = points.SelectMany(
            point => point.First.ByDay.Zip(point.Second.ByDay),
            (_, day) => ((double)day.First, (double)day.Second)
        );
        return new[]
        {
            Breach(years, limits.Hours, "h", "a year"),
            Breach(days, limits.Minutes, "min", "on one day"),
        }.OfType<Violation>();

        Violation? Breach(IEnumerable<(double Now, double Before)> amounts, double? stated, string unit, string when)
        {
            if (stated is not { } limit)
                return null;
            var (amount, standing) = amounts.MaxBy(each => each.Now - Math.Max(limit, each.Before));
            var most = Math.Max(limit, standing);
            if (amount <= most)
                return null;
            var bound =
                standing > limit
                    ? $"the {standing:0.##} that it has already, with a limit of {limit}"
                    : $"its limit of {limit}";
            var message =
                $"{limits.Receptors[receptor].Name} has {amount:0.##} {unit} of flicker {when}, {amount - most:0.##} {unit} over {bound}";
            return new(Kind, (amount - most) / Math.Max(1, limit), message, Turbine: null, Other: receptor);
        }
    }
}
