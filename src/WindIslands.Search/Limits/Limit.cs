using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Pricing;

namespace WindIslands.Search.Limits;

/// <summary>Whether a turbine may join some others.</summary>
internal delegate bool MoveFilter(Turbine turbine, ReadOnlySpan<Turbine> others);

/// <summary>Whether a turbine of a type may join some others, wherever it stands.</summary>
internal delegate bool TypeFilter(int type, ReadOnlySpan<Turbine> others);

/// <summary>
/// What a constraint tells the search of the new turbines: an amount, and the most that it may be. What the search makes
/// of that is for <see cref="Penalties"/> alone.
/// </summary>
internal abstract record Limit;

/// <summary>Where a turbine may stand.</summary>
internal sealed record Siting(MoveFilter Allows) : Limit;

/// <summary>An amount that follows from how many turbines there are of each type, such as their rated power.</summary>
/// <param name="LeastOf">The least that so many come to.</param>
/// <param name="PremiumOf">What one of a type adds beyond that.</param>
/// <param name="Refusal">Why so many turbines, which come to at least so much, cannot be placed.</param>
internal sealed record Quota(
    Func<int, double> LeastOf,
    Func<int, double> PremiumOf,
    double Most,
    Func<int, double, string> Refusal
) : Limit;

/// <summary>An amount of the whole design, such as its cost.</summary>
/// <param name="Span">How much of it all the new turbines may bring.</param>
internal sealed record Ceiling(Dependence DependsOn, PriceFunction Amount, double Most, double Span) : Limit;

/// <summary>Loads to which each turbine adds, as shares of their limits: at receptors, or on other turbines.</summary>
internal abstract record Loads : Limit
{
    /// <summary>The same where all is done to lower them that can be, whatever energy it costs.</summary>
    public virtual Loads AtBest => this;

    /// <summary>What following them adds to a trial, in pairs of turbines; zero where that is little.</summary>
    public virtual int PairsPerTrial => 0;

    /// <summary>The shares by which a layout passes the limits, added up.</summary>
    public abstract double Excess(ReadOnlySpan<Turbine> turbines);

    /// <param name="weight">The MWh a year that it costs to pass a limit by as much again.</param>
    public abstract MoveScorer Penalised(MoveScorer scorer, double weight);
}

/// <summary>What no move can foresee, and only a finished layout shows.</summary>
internal sealed record Verdict(Func<EvaluatedLayout, bool> Holds) : Limit;
