using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WindIslands.Farm.Flicker;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;

namespace WindIslands.Search.Limits;

/// <summary>
/// Follows the most shaded receptor of each group through the moves. An anneal finds wherever the sun's tracks err, so at
/// its end the minutes are counted, and a receptor that is over sees larger rotors until the tracks say so too.
/// </summary>
internal sealed class ShadePenalty(MoveScorer inner, ShadeLoads loads, double weight) : LoadPenalty(inner, weight)
{
    // A swell doubles from the first up to the last.
    private const double FirstSwell = 0.003;
    private const double LastSwell = 0.5;

    private readonly ShadeLoad _scratch = new(loads.Model.Limits, loads.Tracks);

    /// <summary>Those that are followed, and then spare ones.</summary>
    private readonly List<ShadeLoad> _loads = [];

    private int _followed;

    protected override double ExcessOverAim
    {
        get
        {
            var excess = 0.0;
            foreach (var load in Followed)
                excess += load.Excess;
            return excess;
        }
    }

    private ReadOnlySpan<ShadeLoad> Followed => CollectionsMarshal.AsSpan(_loads)[.._followed];

    public override void Refocus(double strictness)
    {
        base.Refocus(strictness);
        var rotors = loads.Model.RotorsOf(Turbines);
        _followed = 0;
        foreach (var group in loads.Groups)
            Follow(Count == 0 || group.Length == 1 ? group[0] : group.MaxBy(ShadeOf)!, rotors);
        if (strictness >= 1 && ExcessOverAim == 0)
            FollowBroken(rotors);

        (double, double) ShadeOf(ShadedReceptor receptor) =>
            (_scratch.Follow(receptor, rotors, swell: 0).Excess, _scratch.Share);
    }

    public override bool Tighten() => base.Tighten() | FollowBroken(loads.Model.RotorsOf(Turbines));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Gain(Turbine turbine, SpacingRule spacing)
    {
        var gain = Inner.Gain(turbine, spacing);
        if (double.IsNegativeInfinity(gain))
            return gain;
        var (rotor, excess) = (loads.Model.RotorOf(turbine), 0.0);
        foreach (var load in Followed)
            excess += load.Extra(rotor);
        return gain - Weight * excess;
    }

    public override void Clear()
    {
        Inner.Clear();
        foreach (var load in Followed)
            load.Follow(load.Receptor, [], load.Swell);
    }

    protected override double Joined(Turbine turbine) => Change(turbine, isJoining: true);

    protected override double Leaving(int index) => Change(Turbines[index], isJoining: false);

    private ShadeLoad Follow(ShadedReceptor receptor, Rotor[] rotors)
    {
        if (_followed == _loads.Count)
            _loads.Add(new(loads.Model.Limits, loads.Tracks));
        return _loads[_followed++].Follow(receptor, rotors, swell: 0);
    }

    /// <summary>Sees that the one of each group that is furthest over a limit is followed, and has a penalty.</summary>
    /// <returns>Whether there is any.</returns>
    private bool FollowBroken(Rotor[] rotors)
    {
        var isBroken = false;
        foreach (var group in loads.Groups)
        {
            var (receptor, excess) = group
                .Select(one => (one, Excess: ShadeLoads.ExcessAt(one, rotors, _scratch)))
                .MaxBy(each => each.Excess);
            if (excess == 0)
                continue;
            isBroken = true;
            var load = _loads.Take(_followed).FirstOrDefault(one => one.Receptor == receptor)
                ?? Follow(receptor, rotors);
            while (load is { Excess: 0, Swell: < LastSwell })
                load.Follow(receptor, rotors, Math.Max(FirstSwell, 2 * load.Swell));
        }
        return isBroken;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Change(Turbine turbine, bool isJoining)
    {
        var (rotor, excess) = (loads.Model.RotorOf(turbine), 0.0);
        foreach (var load in Followed)
            excess += load.Change(rotor, isJoining);
        return excess;
    }
}
