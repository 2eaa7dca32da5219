using WindIslands.Farm;

namespace WindIslands.Search.Constraints;

/// <summary>Tells the user which rules a layout breaks, and by how much.</summary>
internal static class BreachText
{
    private const int MostNamed = 8;

    /// <summary>Such as "noise and turbulence".</summary>
    public static string Rules(this Violation[] breaches) =>
        string.Join(" and ", breaches.Select(breach => breach.Kind).Distinct());

    /// <summary>The worst of each rule, so that many breaches of one do not hide another.</summary>
    public static string Listed(this Violation[] breaches)
    {
        var byRule = breaches.GroupBy(breach => breach.Kind).ToList();
        var named = byRule.SelectMany(rule =>
            rule.OrderByDescending(breach => breach.Amount).Take(Math.Max(1, MostNamed / byRule.Count))
        );
        return Plural.Clauses([.. named.Select(breach => breach.Message)], breaches.Length);
    }
}
