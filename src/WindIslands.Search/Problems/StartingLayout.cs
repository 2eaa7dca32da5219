using WindIslands.Search.Constraints;
using WindIslands.Search.Populations;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Problems;

/// <summary>Makes the user's own layout the search's first elite, so that no result is worse.</summary>
internal static class StartingLayout
{
    private const string BeyondRepair = "is infeasible and could not be repaired";

    /// <returns>Null, with a note of the reason, if it cannot serve.</returns>
    public static Individual? From(Problem problem, ICollection<string> notes)
    {
        if (problem.Study.Layout?.Turbines is not { } given)
            return null;
        if (!problem.Counts.Allows(given.Count))
            return Without($"has {given.Count} turbines, not {problem.Counts}");

        if (!problem.Rules.Fleet.KeepsMix(given))
            return Without("has other turbine types than the mix");

        Violation[] breaches = [.. problem.Constraints.CheckPlaces(given)];
        var layout = breaches is [] ? given : problem.Packer.Repair(given, new RandomStream(0));
        if (layout is null)
            return Without(BeyondRepair);
        var start = new Workspace(problem).Score(layout);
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
        return start;

        Individual? Without(string reason)
        {
            notes.Add($"Your layout {reason}, so the search starts without it.");
            return null;
        }
    }

    private static string WhyNotBuildable(Problem problem, Individual start)
    {
        if (start.Score.Cost > problem.Study.Budget)
            return "costs more than the budget";
        var breaches = problem.Constraints.Check(new(new(start.Layout), start.Score.Cost, Inspection.SearchTolerance));
        return breaches is [{ Turbine: null } ofFarm, ..] ? $"is infeasible ({ofFarm.Message})" : BeyondRepair;
    }
}
