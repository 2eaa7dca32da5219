using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WindIslands.Farm.Flicker;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;

namespace WindIslands.Search.Limits;

/// <summary>
/// Follows the most shaded receptors of each group through the moves. An anneal finds wherever the sun's tracks err, so
/// as it cools they are corrected by counting the minutes.
/// </summary>
internal sealed class ShadePenalty(MoveScorer inner, ShadeLoads loads, double weight) : LoadPenalty(inner, weight)
{
    /// <summary>Shade is patchy, so one receptor speaks less well for its group than it does in sound.</summary>
    private const int MostOfGroup = 3;

    private const double NearLimit = 0.9;

    /// <summary>The strictness from which turbines stay near enough to their places for a correction to hold.</summary>
    private const double CalibratedFrom = 0.15;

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
        {
            foreach (var receptor in Count == 0 || group.Length == 1 ? group.Take(1) : MostShaded(group, rotors))
                Follow(receptor, rotors);
        }
        foreach (var load in strictness >= CalibratedFrom ? Followed : [])
            load.Calibrate(rotors);
        if (strictness >= 1 && ExcessOverAim == 0)
            FollowBroken(rotors);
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
            load.Reset([]);
    }

    protected override double Joined(Turbine turbine) => Change(turbine, isJoining: true);

    protected override double Leaving(int index) => Change(Turbines[index], isJoining: false);

    private ShadeLoad Follow(ShadedReceptor receptor, Rotor[] rotors)
    {
        if (_followed == _loads.Count)
            _loads.Add(new(loads.Model.Limits, loads.Tracks));
        return _loads[_followed++].Follow(receptor, rotors);
    }

    /// <summary>The most shaded of a group, and the next ones that are near a limit.</summary>
    private IEnumerable<ShadedReceptor> MostShaded(ShadedReceptor[] group, Rotor[] rotors) =>
        group
            .Select(one => (Receptor: one, _scratch.Follow(one, rotors).Excess, _scratch.Share))
            .OrderByDescending(each => (each.Excess, each.Share))
            .Take(MostOfGroup)
            .Where((each, rank) => rank == 0 || each.Share > NearLimit)
            .Select(each => each.Receptor);

    /// <summary>Sees that those of each group that are furthest over a limit are followed, and have a penalty.</summary>
    /// <returns>Whether there is any.</returns>
    private bool FollowBroken(Rotor[] rotors)
    {
        var broken = loads
            .Groups.SelectMany(group =>
                group
                    .Select(one => (Receptor: one, Excess: _scratch.Follow(one, rotors).TrueExcess(rotors)))
                    .Where(each => each.Excess > 0)
                    .OrderByDescending(each => each.Excess)
                    .Take(MostOfGroup)
            )
            .ToList();
        foreach (var (receptor, _) in broken)
        {
            var load = _loads.Take(_followed).FirstOrDefault(one => one.Receptor == receptor)
                ?? Follow(receptor, rotors);
            load.Confirm(rotors);
        }
        return broken.Count > 0;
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
