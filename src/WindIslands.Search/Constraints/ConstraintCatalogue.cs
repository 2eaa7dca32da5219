using WindIslands.Farm.Settings;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>Makes a constraint for a study, or returns null if it does not apply there.</summary>
/// <param name="options">What the study gives under the constraint's name; null if nothing.</param>
internal delegate Constraint? ConstraintFactory(Study study, ModelConfig? options);

/// <summary>All constraints. One that has parameters gets a top-level study key of its name.</summary>
internal static class ConstraintCatalogue
{
    public static IReadOnlyList<ModelDescriptor<ConstraintFactory>> All { get; } =
    [
        SiteConstraint.Descriptor,
        SpacingConstraint.Descriptor,
        WindDataConstraint.Descriptor,
        DepthConstraint.Descriptor,
        KnownDepthConstraint.Descriptor,
        CableConstraint.Descriptor,
        NoiseConstraint.Descriptor,
        PatternConstraint.Descriptor,
        BudgetConstraint.Descriptor,
        CapacityConstraint.Descriptor,
        NetworkConstraint.Descriptor,
    ];

    public static ConstraintSet For(Study study)
    {
        var constraints = All.Select(entry => entry.Create(study, OptionsOf(entry.Name)));
        return new([.. constraints.OfType<Constraint>()], study);

        ModelConfig? OptionsOf(string name) => study.Constraints?.FirstOrDefault(options => options.Name == name);
    }
}
