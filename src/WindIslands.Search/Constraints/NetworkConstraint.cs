using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Limits;
using WindIslands.Search.Routing;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

internal sealed class NetworkConstraint(Study study, CableRouter router) : Constraint
{
    public const string SeparationKey = "cables.separation";

    private const string Kind = "network";

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(Kind, "The cables keep their rules.", [], study =>
            study.Router() is { } router ? new NetworkConstraint(study, router) : null
        );

    public override Scope Scope => Scope.Design;

    private string WithSeparation =>
        router.Rules.Separation is { } separation ? $" with a {SeparationKey} of {separation.Metres} m" : "";

    public override IEnumerable<Violation> Check(EvaluatedLayout layout) =>
        layout.Cables is { } schedule
            ? new NetworkCheck(router, layout.Farm, schedule, study.Frame, layout.ToleranceMetres).Violations()
            : [new(Kind, double.PositiveInfinity, $"No cable network could be laid{WithSeparation}")];

    /// <summary>The router keeps the rules, so what a search must know is whether it finds a network at all.</summary>
    public override Limit[] Limits()
    {
        var (rules, tariff, built) = (router.Rules, router.Tariff, study.BuiltLayout());
        var spacing = study.SpacingRule().Narrowest;
        if (spacing <= rules.Clearance)
            throw new InputException(
                $"cables.clearance: {rules.Clearance} m is no less than the {spacing:0.#} m at which turbines may stand, so cables could not reach them. Lower it, or raise site.spacing."
            );
        if (spacing <= rules.Separation?.Metres)
            throw new InputException(
                $"cables.separation: {rules.Separation.Metres} m is no less than the {spacing:0.#} m at which turbines may stand, so their cables could not keep it. Lower it, or raise site.spacing."
            ).SettledBy(SeparationKey, "0");
        var lightest = study.PlacedMix().Types.MinBy(tariff.LoadOf);
        RefuseOverload(router, study.Types(), [.. FewestOf(study.NewTurbines()!.Min, lightest), .. built]);

        var isRouted = new Verdict(layout => layout.Farm.Network is not null);
        if (rules.MostFeeders * (double)rules.SubstationCount is not { } feeders)
            return [isRouted];
        double[] builtLoads = [.. built.Select(turbine => tariff.LoadOf(turbine.Type))];
        var (least, builtLoad) = (tariff.LoadOf(lightest), builtLoads.Sum());
        var perFeeder = Math.Floor(tariff.Capacity / builtLoads.Append(least).Min());
        return
        [
            isRouted,
            new Quota(
                count => builtLoad + (double)count * least,
                type => tariff.LoadOf(type) - least,
                feeders * tariff.Capacity,
                Refusal
            ),
            new Quota(count => built.Count + count, _ => 0, feeders * perFeeder, Refusal),
        ];

        string Refusal(int count, double _) => TooFewFeeders(router, built.Count + count, "more");
    }

    /// <exception cref="InputException">The cables cannot carry the farm, however they are routed.</exception>
    public static void RefuseOverload(CableRouter router, TurbineType[] types, Layout farm)
    {
        var (rules, tariff) = (router.Rules, router.Tariff);
        var loads = farm.Select(turbine => tariff.LoadOf(turbine.Type)).ToArray();
        if (loads.Max() > tariff.Capacity)
        {
            var largest = types[farm.MaxBy(turbine => tariff.LoadOf(turbine.Type)).Type];
            throw new InputException(
                $"cables.types: none carries even one {largest.Name} of {largest.RatedKw() / 1000} MW. Check their mw."
            );
        }

        var needed = Math.Max(
            Math.Ceiling((double)loads.Sum() / tariff.Capacity),
            Math.Ceiling((double)farm.Count / (tariff.Capacity / loads.Min()))
        );
        if (needed > (long?)rules.MostFeeders * rules.SubstationCount)
            throw new InputException(TooFewFeeders(router, farm.Count, $"at least {needed}"));
    }

    private static string TooFewFeeders(CableRouter router, int turbines, string needed)
    {
        var rules = router.Rules;
        var shortage =
            $"{Plural.Of(turbines, "turbine")} need {needed} feeders of the largest cable type, and "
            + $"{rules.MostFeeders} on each of {Plural.Of(rules.SubstationCount, "substation")} are too few.";
        return rules.Separation is var (metres, approach) && rules.MostFeeders != rules.Feeders
            ? $"{SeparationKey}: {shortage} No more can leave an approach of {approach} m and be {metres} m apart. Lower it, raise cables.approach, or add a larger type."
            : $"cables.feeders: {shortage} Allow more, or add a larger type.";
    }

    /// <summary>The lightest turbines that a search could place.</summary>
    private IEnumerable<Turbine> FewestOf(int count, int lightest) =>
        study.Mix is { Counts: { } counts } mix
            ? mix.Types.SelectMany((type, i) => Enumerable.Repeat(new Turbine(default, type), counts[i]))
            : Enumerable.Repeat(new Turbine(default, lightest), count);
}
