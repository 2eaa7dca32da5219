using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Limits;
using WindIslands.Search.Pricing;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>The constraints that apply to one study.</summary>
internal sealed class ConstraintSet(Constraint[] constraints, Study study)
{
    private readonly Layout _built = study.BuiltLayout();

    public FarmModels Models { get; } = new(study);

    public bool HasAnyOf(Scope scope) => Array.Exists(constraints, one => one.Scope == scope);

    /// <param name="asked">The new turbines.</param>
    public Penalties PenaltiesFor(TurbineCount asked) =>
        new([.. constraints.SelectMany(one => one.Limits())], study.PlacedMix(), asked);

    /// <summary>The search's turbines beside the built ones, by default at its own tolerance.</summary>
    public EvaluatedLayout FarmOf(
        Layout layout,
        CableNetwork? network = null,
        double toleranceMetres = EvaluatedLayout.SearchTolerance
    ) => new(Models, new(_built.Count == 0 ? layout : [.. layout, .. _built]) { Network = network }, toleranceMetres);

    /// <summary>The breaches within a scope: those of the turbines one by one, and then those of the farm as a whole.</summary>
    public IEnumerable<Violation> Check(EvaluatedLayout layout, Scope scope) =>
        Breaches(layout, scope).OrderBy(breach => breach.Turbine ?? int.MaxValue);

    /// <summary>Whether some new turbines keep the rules within a scope.</summary>
    public bool Allow(Layout layout, Scope scope, double toleranceMetres = EvaluatedLayout.SearchTolerance) =>
        !Breaches(FarmOf(layout, network: null, toleranceMetres), scope).Any();

    /// <summary>The rules that a farm's built turbines break, and are exempt from.</summary>
    public Violation[] Exemptions(EvaluatedLayout layout)
    {
        var asBuilt = layout with { ToleranceMetres = EvaluatedLayout.UserTolerance };
        return _built.Count == 0
            ? []
            : [.. constraints.SelectMany(one => one.Exemptions(asBuilt)).OrderBy(breach => breach.Turbine)];
    }

    private IEnumerable<Violation> Breaches(EvaluatedLayout layout, Scope scope) =>
        constraints.Where(one => one.Scope <= scope).SelectMany(one => one.Check(layout));
}
