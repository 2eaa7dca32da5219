using WindIslands.Farm.Settings;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>Makes a constraint for a study, or returns null if it does not apply there.</summary>
internal delegate Constraint? ConstraintFactory(Study study);

/// <summary>All constraints. One that has parameters gets a top-level study key of its name.</summary>
internal static class ConstraintCatalogue
{
    public static IReadOnlyList<ModelDescriptor<ConstraintFactory>> All { get; } =
    [
        SiteConstraint.Descriptor,
        SpacingConstraint.Descriptor,
        DataConstraint.OfWind,
        DepthConstraint.Descriptor,
        DataConstraint.OfDepth,
        DataConstraint.OfGround,
        SlopeConstraint.Descriptor,
        CableConstraint.Descriptor,
        NoiseConstraint.Descriptor,
        TurbulenceConstraint.Descriptor,
        FlickerConstraint.Descriptor,
        PatternConstraint.Descriptor,
        BudgetConstraint.Descriptor,
        CapacityConstraint.Descriptor,
        NetworkConstraint.Descriptor,
        RevisionConstraint.Descriptor,
    ];

    public static ConstraintSet For(Study study) =>
        new([.. All.Select(entry => entry.Create(study)).OfType<Constraint>()], study);
}
