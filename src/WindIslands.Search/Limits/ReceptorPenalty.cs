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

    public override void ShareRoom(int moving)
    {
        base.ShareRoom(moving);
        for (var i = 0; i < _followed.Count; i++)
            _loads[i] = WithShareOfRoom(_followed[i], Turbines, moving);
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
