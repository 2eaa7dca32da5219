using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Pricing;

namespace WindIslands.Search.Constraints;

/// <summary>Whether a turbine may join some others.</summary>
internal delegate bool MoveFilter(Turbine turbine, ReadOnlySpan<Turbine> others);

/// <summary>Whether a turbine of a type may join some others, wherever it stands.</summary>
internal delegate bool TypeFilter(int type, ReadOnlySpan<Turbine> others);

/// <summary>
/// A rule that every result keeps. <see cref="Check"/> has the last word. To steer the search, a constraint either
/// filters moves, so that it is never broken, or prices them and says how far a layout is from keeping it.
/// </summary>
internal abstract class Constraint
{
    /// <summary>Null where it refuses no move.</summary>
    public virtual MoveFilter? Filter => null;

    /// <summary>Asked only when a turbine is added or changes its type, and so far cheaper.</summary>
    public virtual TypeFilter? TypeFilter => null;

    /// <summary>Every breach, however small. It shares no short cut with the search, and is thread-safe.</summary>
    public abstract IEnumerable<Violation> Check(Inspection layout);

    /// <summary>What a move pays for breaking it; null where none can.</summary>
    public virtual Price? Price(FarmScale scale) => null;

    /// <summary>
    /// For a priced constraint: how far a design is from keeping it. Of two that fail, the nearer wins.
    /// </summary>
    public virtual double Excess(in Design design) => 0;

    /// <summary>The most turbines, among those asked for, that could possibly keep it.</summary>
    /// <exception cref="InputException">Not even the fewest could.</exception>
    public virtual int MostTurbines(TurbineCount asked) => asked.Max;
}
