using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Limits;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>
/// Turbines stand on one lattice, and leave few of its buildable nodes empty. The search moves whole lattices, so no
/// move breaks it. The check knows nothing of the search's lattice, and finds one from the positions alone.
/// </summary>
internal sealed class PatternConstraint(Study study, LatticePattern pattern) : Constraint
{
    /// <summary>An exempt turbine this near a node fills it.</summary>
    private const double FillingMetres = 1;

    private const int MostNodesCounted = 200_000;

    private readonly Lazy<ConstraintSet> _otherRules = new(() => ConstraintCatalogue.For(study));

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(
            LatticePattern.Key,
            "Turbines stand on one lattice, which the search chooses.",
            LatticePattern.Parameters,
            Of
        );

    /// <returns>Null where the study has no pattern.</returns>
    public static PatternConstraint? Of(Study study) =>
        LatticePattern.Of(study) is { } pattern ? new(study, pattern) : null;

    public override Scope Scope => Scope.Layout;

    public override Limit[] Limits() => [new Verdict(layout => !Check(layout).Any())];

    public override IEnumerable<Violation> Check(EvaluatedLayout layout)
    {
        if (Survey(layout) is not { } survey)
            yield break;
        foreach (var breach in OffLattice(layout, survey.Offsets))
            yield return breach;

        var allowed = pattern.MostEmptyNodes(survey.Lattice, layout.NewTurbines.Count());
        var message =
            $"The lattice has {Plural.Of(survey.EmptyNodes, "empty node")} on the buildable site, and "
            + $"pattern.empty allows {allowed}";
        if (survey.EmptyNodes > allowed)
            yield return new(LatticePattern.Key, survey.EmptyNodes - allowed, message);
    }

    public override IEnumerable<Violation> Exemptions(EvaluatedLayout layout) =>
        pattern.Anchor is { Own: var lattice }
            ? OffLattice(
                layout,
                from index in layout.Built
                where !pattern.IsExempt(layout.Layout[index])
                select (index, lattice.OffsetOf(layout.Layout[index].Position))
            )
            : [];

    /// <returns>Null for a farm of built turbines alone.</returns>
    public LatticeSurvey? Survey(EvaluatedLayout layout) =>
        layout.Figure(LatticePattern.Key, () => Survey([.. layout.NewTurbines]));

    private LatticeSurvey? Survey((int Index, Turbine Item)[] placed)
    {
        if (placed.Length == 0)
            return null;

        var lattice = pattern.Fit([.. placed.Select(each => each.Item)]);
        var bound = Array.FindAll(placed, each => !pattern.IsExempt(each.Item));
        var filling = placed.Where(each => lattice.OffsetOf(each.Item.Position) <= FillingMetres).Union(bound);
        var filled = filling
            .Select(each => each.Item.Position)
            .Concat(pattern.Anchor?.Nodes ?? [])
            .Select(lattice.NodeAt);
        var nodes = lattice
            .NodesOver(study.Site.Boundary.Select(SiteGeometry.BoundsOf), margin: 0)
            .Take(MostNodesCounted);
        var empty = nodes.Except(filled).Count(node => IsBuildable(lattice.At(node)));
        return new(
            lattice,
            pattern.StepsShown(lattice),
            Array.ConvertAll(bound, each => (each.Index, lattice.OffsetOf(each.Item.Position))),
            empty
        );
    }

    /// <summary>A turbine may be as far from its node as the built ones are.</summary>
    private IEnumerable<Violation> OffLattice(
        EvaluatedLayout layout,
        IEnumerable<(int Turbine, double Metres)> offsets
    ) =>
        from offset in offsets
        where offset.Metres > layout.ToleranceMetres + LatticePattern.RoundingMetres + (pattern.Anchor?.Scatter ?? 0)
        let whose = pattern.Anchor is null ? "" : " through the built turbines"
        select new Violation(
            LatticePattern.Key,
            offset.Metres,
            $"{layout.NameOf(offset.Turbine)} is {offset.Metres:0.###} m off the lattice{whose}",
            offset.Turbine
        );

    private bool IsBuildable(Point node) =>
        study
            .PlacedMix()
            .Types.Any(type => _otherRules.Value.Allow([new(node, type)], Scope.Places, toleranceMetres: 0));
}

/// <summary>How a layout stands to its nearest lattice.</summary>
/// <param name="Steps">Those of its vectors that the turbines show.</param>
/// <param name="Offsets">For each turbine that the pattern binds: its index, and the metres from its node.</param>
/// <param name="EmptyNodes">The buildable nodes that have no turbine.</param>
internal sealed record LatticeSurvey(
    Lattice Lattice,
    Point[] Steps,
    (int Turbine, double Metres)[] Offsets,
    int EmptyNodes
)
{
    public double LargestOffset => Offsets.Select(offset => offset.Metres).DefaultIfEmpty().Max();

    public double MeanOffset => Offsets.Select(offset => offset.Metres).DefaultIfEmpty().Average();
}
