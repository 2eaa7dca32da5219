using System.Runtime.InteropServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Moves;

/// <summary>
/// Keeps the spacing and knows no energy. It serves to find out whether a site's rules can be kept at all.
/// </summary>
/// <param name="standing">The turbines that are there already.</param>
internal sealed class RoomScorer(Layout standing) : MoveScorer
{
    private readonly List<Turbine> _turbines = [];

    public override ReadOnlySpan<Turbine> Turbines => CollectionsMarshal.AsSpan(_turbines);

    public override double Energy => 0;

    public override double Gain(Turbine turbine, SpacingRule spacing) =>
        IsCrowded(turbine, spacing) ? double.NegativeInfinity : 0;

    public override double Add(Turbine turbine)
    {
        _turbines.Add(turbine);
        return 0;
    }

    public override double Remove(int index)
    {
        _turbines[index] = _turbines[^1];
        _turbines.RemoveAt(_turbines.Count - 1);
        return 0;
    }

    public override bool IsCrowded(Turbine turbine, SpacingRule spacing) =>
        !spacing.HasRoom(turbine, Turbines) || !spacing.HasRoom(turbine, standing);

    public override void Clear() => _turbines.Clear();
}
