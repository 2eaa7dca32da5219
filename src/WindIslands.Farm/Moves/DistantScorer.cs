using System.Runtime.InteropServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Moves;

/// <summary>
/// Keeps a layout's first turbines out of another scorer. They stand too far away for their wakes to matter, but count for
/// the penalties that are laid over this one.
/// </summary>
/// <param name="distant">How many they are. They are never removed.</param>
internal sealed class DistantScorer(MoveScorer inner, int distant) : MoveScorer
{
    private readonly List<Turbine> _turbines = [];

    public override ReadOnlySpan<Turbine> Turbines => CollectionsMarshal.AsSpan(_turbines);

    public override double Energy => inner.Energy;

    public override double Gain(Turbine turbine, SpacingRule spacing) => inner.Gain(turbine, spacing);

    public override double Add(Turbine turbine)
    {
        _turbines.Add(turbine);
        return _turbines.Count > distant ? inner.Add(turbine) : 0;
    }

    public override double Remove(int index)
    {
        _turbines[index] = _turbines[^1];
        _turbines.RemoveAt(_turbines.Count - 1);
        return inner.Remove(index - distant);
    }

    public override bool IsCrowded(Turbine turbine, SpacingRule spacing) => inner.IsCrowded(turbine, spacing);

    public override void Clear()
    {
        _turbines.Clear();
        inner.Clear();
    }
}
