using WindIslands.Farm.Layouts;
using WindIslands.Search.Constraints;
using WindIslands.Search.Populations;
using WindIslands.Search.Randomness;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Problems;

/// <summary>Makes the user's own layout the search's first elite, so that no result is worse.</summary>
internal static class StartingLayout
{
    private const string BeyondRepair = "is infeasible and could not be repaired";

    /// <returns>Null, with a note of the reason, if it cannot serve.</returns>
    public static Individual? From(Problem problem, ICollection<string> notes)
    {
        if (problem.Study.Layout?.Turbines is not { } farm)
            return null;
        var given = problem.Study.WithoutBuilt(farm);
        if (!problem.Counts.Allows(given.Count))
            return Without(
                $"has {given.Count} {(given.Count < farm.Count ? "new " : "")}turbines, not {problem.Counts}"
            );

        if (!problem.Rules.Fleet.KeepsMix(given))
            return Without("has other turbine types than the mix");

        Violation[] breaches = [.. problem.Constraints.CheckPlaces(given)];
        var layout = breaches is [] ? given : problem.Packer.Repair(given, new RandomStream(0));
        if (layout is null)
            return Without(BeyondRepair);
        var start = Scored(problem, problem.Lattices?.Snapped(layout) ?? layout);
        if (!problem.IsBuildable(start))
            return Without(WhyNotBuildable(problem, start));

        var visible = breaches.Count(breach => breach.Amount > Inspection.UserTolerance);
        if (visible > 0)
        {
            notes.Add(
                $"Your layout is infeasible, with {visible} violation(s), so the search starts from a repaired copy "
                    + "of it."
            );
        }
        if (
            start
                .Layout.Zip(layout)
                .Any(pair => pair.First.Position.DistanceTo(pair.Second.Position) > Inspection.UserTolerance)
        )
            notes.Add("Your layout is off its lattice, so the search starts from a copy that is on it.");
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
    public static Individual? FromPacking(Problem problem)
    {
        if (!problem.Constraints.Penalises && problem.Lattices is null)
            return null;
        var packing = new Workspace(problem).Score(problem.Packing);
        return problem.IsBuildable(packing) ? packing : null;
    }

    /// <summary>With the user's own network, where that still fits, keeps the rules and costs less than a routed one.</summary>
    private static Individual Scored(Problem problem, Layout layout)
    {
        var workspace = new Workspace(problem);
        var routed = workspace.Score(layout);
        if (problem.Study.Layout is not { Network: { } own, Turbines: var rows })
            return routed;
        var farm = workspace.FarmOf(layout);
        var network = own.Reordered(BuiltTurbines.NewThenBuilt(rows, problem.Study.BuiltLayout()));
        var given = workspace.Connected(routed, problem.Study.Router()!.Tariff.Schedule(network, farm));
        return problem.IsBuildable(given) && problem.Objectives.Compare(given, routed) < 0 ? given : routed;
    }

    private static string WhyNotBuildable(Problem problem, Individual start)
    {
        if (problem.Study.Cables is not null && start.Network is null)
            return "could not be given a cable network";
        if (start.Score.Cost > problem.Study.Budget)
            return "costs more than the budget";
        var breaches = problem.Constraints.CheckNew(start.Layout, start.Score.Cost);
        if (Array.Exists(breaches, breach => breach is { Kind: LatticePattern.Key, Turbine: not null }))
            return "is on no lattice";
        return breaches is [{ Turbine: null } ofFarm, ..] ? $"is infeasible ({ofFarm.Message})" : BeyondRepair;
    }
}
