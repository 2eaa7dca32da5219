using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;

namespace WindIslands.Search.Limits;

/// <summary>Follows the most loaded receptor of each group through the moves.</summary>
internal sealed class ReceptorPenalty<TLoad>(MoveScorer inner, TLoad[][] groups, double weight)
    : LoadPenalty(inner, weight)
    where TLoad : struct, IReceptorLoad
{
    private readonly List<TLoad> _followed = [];

    /// <summary>By followed receptor.</summary>
    private readonly List<double> _loads = [];

    protected override double ExcessOverAim
    {
        get
        {
            var excess = 0.0;
            foreach (var load in _loads)
                excess += Above(load);
            return excess;
        }
    }

    public override void Refocus(double strictness)
    {
        base.Refocus(strictness);
        _followed.Clear();
        _loads.Clear();
        foreach (var group in groups)
            Follow(Count == 0 ? group[0] : MostLoaded(group));
    }

    public override bool Tighten()
    {
        var isBroken = base.Tighten();
        foreach (var receptor in groups.Select(MostLoaded).Where(receptor => receptor.With(Turbines) > 1))
        {
            isBroken = true;
            if (!_followed.Contains(receptor))
                Follow(receptor);
        }
        return isBroken;
    }

    /// <summary>An excess is shared by what each adds to the load. So is half of any room, and the rest by their number.</summary>
    public override void ShareRoom(int moving)
    {
        base.ShareRoom(moving);
        foreach (var (i, receptor) in _followed.Index())
        {
            var (own, all) = (receptor.With(Turbines[^moving..]) - receptor.Standing, _loads[i] - receptor.Standing);
            var byNumber = (double)moving / Count;
            var byLoad = all > 0 ? own / all : byNumber;
            var room = Aim - _loads[i];
            _loads[i] = Aim - room * (room > 0 ? (byLoad + byNumber) / 2 : byLoad);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Gain(Turbine turbine, SpacingRule spacing)
    {
        var gain = Inner.Gain(turbine, spacing);
        if (double.IsNegativeInfinity(gain))
            return gain;

        var followed = CollectionsMarshal.AsSpan(_followed);
        var loads = CollectionsMarshal.AsSpan(_loads);
        var excess = 0.0;
        for (var i = 0; i < followed.Length; i++)
            excess += Above(loads[i] + followed[i].Of(turbine)) - Above(loads[i]);
        return gain - Weight * excess;
    }

    public override void Clear()
    {
        Inner.Clear();
        for (var i = 0; i < _followed.Count; i++)
            _loads[i] = _followed[i].Standing;
    }

    protected override double Joined(Turbine turbine) => Change(turbine, sign: 1);

    protected override double Leaving(int index) => Change(Turbines[index], sign: -1);

    private TLoad MostLoaded(TLoad[] group) => group.MaxBy(receptor => receptor.With(Turbines));

    private void Follow(TLoad receptor)
    {
        _followed.Add(receptor);
        _loads.Add(receptor.With(Turbines));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Change(Turbine turbine, double sign)
    {
        var followed = CollectionsMarshal.AsSpan(_followed);
        var loads = CollectionsMarshal.AsSpan(_loads);
        var excess = 0.0;
        for (var i = 0; i < followed.Length; i++)
        {
            excess -= Above(loads[i]);
            loads[i] += sign * followed[i].Of(turbine);
            excess += Above(loads[i]);
        }
        return excess;
    }
}
