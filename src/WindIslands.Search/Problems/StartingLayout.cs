using WindIslands.Farm;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Constraints;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Populations;
using WindIslands.Search.Randomness;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Problems;

/// <summary>Makes the user's own layout the search's first elite, so that no result is worse.</summary>
internal sealed class StartingLayout(Problem problem)
{
    /// <returns>Null, with a note of the reason, if it cannot serve.</returns>
    public Individual? OfUser(ICollection<string> notes)
    {
        if (problem.Study.Layout?.Turbines is not { } farm)
            return null;

        // A revision tells of its old layout itself.
        notes = problem.Study.Part<Revision>() is null ? notes : [];
        var given = problem.Study.WithoutBuilt(farm);
        if (!problem.Counts.Allows(given.Count))
            return Without(
                $"has {given.Count} {(given.Count < farm.Count ? "new " : "")}turbines, not {problem.Counts}"
            );

        if (!problem.Rules.Mix.KeepsMix(given))
            return Without("has other turbine types than the mix");

        // Notes speak of the layout as evaluate finds it, and not of any copy.
        Violation[] own =
        [
            .. problem.Constraints.Check(
                new(problem.Constraints.Models, problem.Study.Layout, EvaluatedLayout.UserTolerance),
                Scope.Layout
            ),
        ];
        var layout = problem.Constraints.Allow(given, Scope.Places)
            ? given
            : problem.Packer.Repair(given, new RandomStream(0));
        var start = layout is null ? null : Scored(problem.Layouts.Project(layout));
        if (start is null || !problem.IsBuildable(start))
            return Without(own is [] ? WhyNotBuildable(start) : $"{Infeasible(own)} and could not be repaired");
        if (own is not [])
            notes.Add($"Your layout {Infeasible(own)}, so the search starts from a repaired copy of it.");
        return start;

        Individual? Without(string reason)
        {
            notes.Add($"Your layout {reason}, so the search starts without it.");
            return null;
        }
    }

    /// <summary>
    /// A search might not find its way back to such rules, so it starts with a layout that keeps them.
    /// </summary>
    /// <returns>Null where the study has none of them.</returns>
    public Individual? OfPacking()
    {
        if (!problem.Penalties.HasLoads && problem.Layouts.IsFree)
            return null;
        var packing = new Workspace(problem).Score(problem.Packing);
        return problem.IsBuildable(packing) ? packing : null;
    }

    /// <summary>No quick test shows that no layout can keep a wide separation, so the user learns early that one cannot.</summary>
    public void NoteIfSeparationJams(ICollection<string> notes)
    {
        if (
            problem.Study.Part<CableRules>() is { Separation.Metres: var metres } rules
            && metres > rules.Clearance
            && new Workspace(problem).Score(problem.Packing).Network is null
        )
            notes.Add(
                $"{NetworkConstraint.SeparationKey}: no network of a first layout keeps {metres} m. "
                    + "If the search finds no feasible layout, lower it, or add a substation or a larger cable type."
            );
    }

    /// <summary>With the user's own network, where that still fits, keeps the rules and costs less than a routed one.</summary>
    private Individual Scored(Layout layout)
    {
        var workspace = new Workspace(problem);
        var routed = workspace.Score(layout);
        if (problem.Study.Layout is not { Network: { } own, Turbines: var rows })
            return routed;
        var farm = workspace.FarmOf(layout);
        var network = own.Reordered(BuiltTurbines.NewThenBuilt(rows, problem.Study.BuiltLayout()));
        var given = workspace.Finished(routed, problem.Study.Router()!.Tariff.Schedule(network, farm));
        return problem.IsBuildable(given) && problem.Objectives.Compare(given, routed) < 0 ? given : routed;
    }

    /// <summary>With the first breach of each rule.</summary>
    private static string Infeasible(Violation[] breaches)
    {
        string[] told = [.. breaches.DistinctBy(breach => breach.Kind).Select(breach => breach.Message)];
        return $"is infeasible ({Plural.Clauses(told, breaches.Length)})";
    }

    /// <summary>For a layout that keeps the rules on its turbines, as far as a user's must.</summary>
    private string WhyNotBuildable(Individual? start)
    {
        var farm = start is null ? null : problem.Constraints.FarmOf(start.Layout, start.Network);
        return
            farm is not null
            && problem.Constraints.Allow(start!.Layout, Scope.Layout)
            && problem.Constraints.Check(farm, Scope.Design).ToArray() is [_, ..] breaches
            ? Infeasible(breaches)
            : "keeps the rules only within the allowance for rounding, and could not be repaired";
    }
}
