using WindIslands.Search.Evaluations;
using WindIslands.Search.Limits;

namespace WindIslands.Search.Constraints;

/// <summary>What must be known of a farm to check a rule. Each takes in those before it.</summary>
internal enum Scope
{
    /// <summary>Where each turbine stands, whatever the farm's size or order.</summary>
    Places,

    /// <summary>All of its turbines together.</summary>
    Layout,

    /// <summary>Its network and its cost too.</summary>
    Design,
}

/// <summary>
/// A rule that every result keeps. <see cref="Check"/> has the last word on a whole farm, and <see cref="Limits"/> lets
/// the search follow the rule as it moves the new turbines.
/// </summary>
internal abstract class Constraint
{
    public abstract Scope Scope { get; }

    /// <summary>Every breach, however small. It shares no short cut with the search, and is thread-safe.</summary>
    public abstract IEnumerable<Violation> Check(EvaluatedLayout layout);

    /// <summary>Asked once for a search. None where its space and its spacing keep the rule already.</summary>
    public virtual Limit[] Limits() => [];

    /// <summary>The breaches that are none only because turbines stand already.</summary>
    public virtual IEnumerable<Violation> Exemptions(EvaluatedLayout layout) =>
        Scope == Scope.Places
            ? Check(layout with { Built = new HashSet<int>() }).ExceptBy(Check(layout).Select(Parties), Parties)
            : [];

    /// <summary>What tells one of its breaches from another.</summary>
    protected virtual (string Kind, int? Turbine, int? Other) Parties(Violation breach) =>
        (breach.Kind, breach.Turbine, breach.Other);
}

/// <summary>One breach of a constraint.</summary>
/// <param name="Kind">As results spell it.</param>
/// <param name="Amount">By how much: metres, for any rule on distances.</param>
/// <param name="Turbine">Its index in the layout; null where the farm as a whole is at fault.</param>
/// <param name="Other">The index of the other turbine, the neighbour, the exclusion or the receptor.</param>
internal sealed record Violation(string Kind, double Amount, string Message, int? Turbine = null, int? Other = null)
{
    /// <summary>False for a rule on one turbine whose amount is no distance.</summary>
    public bool IsInMetres { get; init; } = true;
}
