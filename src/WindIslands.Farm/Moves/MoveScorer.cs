using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Moves;

/// <summary>
/// A layout that is changed one turbine at a time. To move a turbine, remove it, ask for the gain at as many places as
/// wished, and add it at one. Each thread needs its own.
/// </summary>
internal abstract class MoveScorer
{
    /// <summary>The layout as it stands, until the next change.</summary>
    public abstract ReadOnlySpan<Turbine> Turbines { get; }

    public int Count => Turbines.Length;

    /// <summary>Of the layout as it stands, in MWh a year.</summary>
    public abstract double Energy { get; }

    /// <summary>What has been taken off <see cref="Energy"/> for the rules that the layout breaks.</summary>
    public virtual double Penalty => 0;

    /// <summary>
    /// Sets a scorer that has penalties to the layout as it stands. What it was set to outlasts a <see cref="Reset"/>,
    /// so every job begins with this.
    /// </summary>
    /// <param name="strictness">The factor on its penalties. At one they outweigh any energy.</param>
    public virtual void Refocus(double strictness) { }

    /// <summary>Raises the penalties, and looks again for the rules that are broken.</summary>
    /// <returns>False if none is.</returns>
    public virtual bool Tighten() => false;

    /// <summary>
    /// Until the next <see cref="Refocus"/>, only its last so many turbines move here, while the others move elsewhere at the
    /// same time. It leaves these only their share of what room there is under a limit.
    /// </summary>
    public virtual void ShareRoom(int moving) { }

    public Layout ToLayout() => Layout.Create(Turbines);

    public void Reset(ReadOnlySpan<Turbine> layout)
    {
        Clear();
        foreach (var turbine in layout)
            Append(turbine);
    }

    /// <summary>The energy that one more turbine would add; minus infinity if it is too close to another.</summary>
    public abstract double Gain(Turbine turbine, SpacingRule spacing);

    /// <summary>Appends a turbine and returns the energy that it adds.</summary>
    public abstract double Add(Turbine turbine);

    /// <summary>Appends a turbine unless it is too close to another.</summary>
    public bool TryAdd(Turbine turbine, SpacingRule spacing)
    {
        if (IsCrowded(turbine, spacing))
            return false;
        Append(turbine);
        return true;
    }

    /// <summary>Takes a turbine out, puts the last in its place, and returns the energy that it had added.</summary>
    public abstract double Remove(int index);

    /// <summary>As <see cref="Add"/>, where nobody asks for the energy.</summary>
    public virtual void Append(Turbine turbine) => Add(turbine);

    public abstract bool IsCrowded(Turbine turbine, SpacingRule spacing);

    public abstract void Clear();
}
