using WindIslands.Farm.Settings;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>The turbines that a revision keeps stand where they stood, and no other has moved too far. They go by their names.</summary>
internal sealed class RevisionConstraint(Revision revision) : Constraint
{
    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(Revision.Key, "Turbines move no farther than the revision allows.", [], study =>
            study.Part<Revision>() is { } revision ? new RevisionConstraint(revision) : null
        );

    public override Scope Scope => Scope.Design;

    public override IEnumerable<Violation> Check(EvaluatedLayout layout)
    {
        var old = revision.Old;
        var byName = Enumerable.Range(0, layout.Layout.Count).ToLookup(layout.NameOf);
        var rowsByName = Enumerable.Range(0, old.Turbines.Count).ToLookup(old.NameOf);
        foreach (var row in revision.Kept.Where(row => !byName.Contains(old.NameOf(row))))
            yield return new(Revision.Key, 1, $"{old.NameOf(row)} is missing, and revise.keep holds it");
        foreach (
            var (index, turbine) in layout.NewTurbines.Where(each => rowsByName.Contains(layout.NameOf(each.Index)))
        )
        {
            var (metres, row) = rowsByName[layout.NameOf(index)]
                .Min(row => (old.Turbines[row].Position.DistanceTo(turbine.Position), row));
            var (most, rule) = revision.Kept.Contains(row)
                ? (0, "revise.keep holds it")
                : (revision.MaxMove ?? double.PositiveInfinity, $"revise.max_move is {revision.MaxMove} m");
            if (metres - most > layout.ToleranceMetres)
                yield return new(
                    Revision.Key,
                    metres - most,
                    $"{layout.NameOf(index)} has moved {metres:0.###} m, and {rule}",
                    index
                );
        }
    }
}
