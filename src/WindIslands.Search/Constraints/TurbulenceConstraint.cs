using WindIslands.Farm;
using WindIslands.Farm.Fatigue;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Limits;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>
/// Each turbine that has a class keeps its limit on effective turbulence. One that stands already, and is over it
/// without the new ones, gets no worse.
/// </summary>
internal sealed class TurbulenceConstraint(Study study, EffectiveTurbulence model) : Constraint
{
    public const string Kind = "turbulence";

    /// <summary>As a share of the limit: about what rounding two positions to 0.1 m can add.</summary>
    public const double UserTolerance = 0.001;

    private const double SearchTolerance = 1e-9;

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(Kind, "Turbines keep their class's limit on effective turbulence.", [], study =>
            study.Types().Any(type => type.Class is not null) && TurbulenceSurvey.ModelOf(study) is { } model
                ? new TurbulenceConstraint(study, model)
                : null
        );

    public override Scope Scope => Scope.Layout;

    public override IEnumerable<Violation> Check(EvaluatedLayout layout)
    {
        var survey = TurbulenceSurvey.Of(layout)!;
        var tolerance = layout.ToleranceMetres < EvaluatedLayout.UserTolerance ? SearchTolerance : UserTolerance;
        foreach (var each in survey.Turbines.Where(each => each.Excess > tolerance))
            yield return Breach(each, layout.NameOf(each.Index)) with
            {
                Turbine = each.Index,
            };
        foreach (var each in survey.Neighbours.Where(each => each.Excess > tolerance))
            yield return Breach(each, NameOfNeighbour(study, each.Index)) with
            {
                Other = each.Index,
            };
    }

    public override IEnumerable<Violation> Exemptions(EvaluatedLayout layout) =>
        from each in TurbulenceSurvey.Of(layout)!.Turbines
        where each.Before?.Ratio > 1 + UserTolerance
        let alone = new SurveyedTurbine(each.Index, each.Before!, Before: null)
        select Breach(alone, layout.NameOf(each.Index)) with
        {
            Turbine = each.Index,
        };

    public override Limit[] Limits()
    {
        var used = study.PlacedMix().Types.Concat(study.Standing().Select(turbine => turbine.Type));
        if (used.All(type => model.Types[type].Class is null))
            return [];
        RefuseIfOverWithoutWakes(study.PlacedMix());
        var models = new FarmModels(study);
        return [new PairLoads(study, model, ExcessOf)];

        double ExcessOf(Layout turbines) =>
            Check(new(models, new([.. turbines, .. study.BuiltLayout()]), EvaluatedLayout.SearchTolerance))
                .Sum(breach => breach.Amount);
    }

    /// <summary>Such as "the neighbour 'W3' in old-farm.csv", or by its number where it has no name.</summary>
    public static string NameOfNeighbour(Study study, int index) =>
        study.Site.NeighbourSources?[index] is { Feature: not null } source
            ? Provenance.Of("neighbour", source)
            : $"neighbour {index + 1}";

    private static Violation Breach(SurveyedTurbine turbine, string name)
    {
        var before =
            turbine.Before?.Ratio > 1 ? $", and {turbine.Before.Ratio - 1:0.0#%} without the new turbines" : "";
        var message = $"{name} has an effective turbulence of {Told(turbine.Now)}";
        return new(Kind, turbine.Excess, message + before) { IsInMetres = false };
    }

    private static string Told(TurbineTurbulence met) =>
        $"{met.Intensity:0.0000} at {met.Speed} m/s, {met.Ratio - 1:0.0#%} over the "
        + $"{met.Class!.Category.LimitAt(met.Speed):0.0000} of class {met.Class}";

    /// <exception cref="InputException">No place could take a type that the mix needs.</exception>
    private void RefuseIfOverWithoutWakes(TurbineMix mix)
    {
        var needed = mix.Types.Where((_, index) => mix.Counts?[index] != 0).ToList();
        var over = needed.Select(type => (Type: type, Met: model.Of(new(default, type), []))).ToList();
        over.RemoveAll(each => !(each.Met.Ratio > 1));
        if (over is not [var (type, met), ..] || (mix.Counts is null && over.Count < needed.Count))
            return;
        throw new InputException(
            $"{Kind}: no layout can keep this rule. In no wake at all, {model.Types[type].Name} has {Told(met)}. "
                + $"The site needs category {met.NeededCategory} at least. Check the class, wind.turbulence and "
                + "wind.turbulence_deviation."
        );
    }
}
