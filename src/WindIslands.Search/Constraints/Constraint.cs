using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Pricing;

namespace WindIslands.Search.Constraints;

/// <summary>Whether a turbine may join some others.</summary>
internal delegate bool MoveFilter(Turbine turbine, ReadOnlySpan<Turbine> others);

/// <summary>Whether a turbine of a type may join some others, wherever it stands.</summary>
internal delegate bool TypeFilter(int type, ReadOnlySpan<Turbine> others);

/// <summary>
/// A rule that every result keeps. <see cref="Check"/> has the last word. To steer the search, a constraint either
/// filters moves, so that it is never broken, or prices or penalises them and says how far a layout is from keeping it.
/// It checks whole farms, and steers only their new turbines.
/// </summary>
internal abstract class Constraint
{
    /// <summary>True if its breaches lie with where a turbine stands, whatever the farm's size or order.</summary>
    public virtual bool IsOfPlaces => false;

    /// <summary>True if it has a <see cref="Penalised"/> of its own.</summary>
    public virtual bool Penalises => false;

    /// <summary>Null where it refuses no move.</summary>
    public virtual MoveFilter? Filter => null;

    /// <summary>Asked only when a turbine is added or changes its type, and so far cheaper.</summary>
    public virtual TypeFilter? TypeFilter => null;

    /// <summary>Every breach, however small. It shares no short cut with the search, and is thread-safe.</summary>
    public abstract IEnumerable<Violation> Check(Inspection layout);

    /// <summary>The breaches that are none only because turbines stand already.</summary>
    public virtual IEnumerable<Violation> Exemptions(Inspection layout) =>
        IsOfPlaces
            ? Check(layout with { Built = new HashSet<int>() }).ExceptBy(Check(layout).Select(Parties), Parties)
            : [];

    /// <summary>What a move pays for breaking it; null where none can.</summary>
    public virtual Price? Price(FarmScale scale) => null;

    /// <summary>A scorer whose gains pay for breaking it. Unlike a price, it can keep sums from move to move.</summary>
    /// <param name="overridingMwh">More than one turbine can bring.</param>
    public virtual MoveScorer Penalised(MoveScorer scorer, double overridingMwh) => scorer;

    /// <summary>
    /// For a priced or penalised constraint: how far a design is from keeping it. Of two that fail, the nearer wins.
    /// </summary>
    public virtual double Excess(in Design design) => 0;

    /// <summary>The most turbines, among those asked for, that could possibly keep it.</summary>
    /// <exception cref="InputException">Not even the fewest could.</exception>
    public virtual int MostTurbines(TurbineCount asked) => asked.Max;

    /// <summary>What tells one of its breaches from another.</summary>
    protected virtual (string Kind, int? Turbine, int? Other) Parties(Violation breach) =>
        (breach.Kind, breach.Turbine, breach.Other);
}
