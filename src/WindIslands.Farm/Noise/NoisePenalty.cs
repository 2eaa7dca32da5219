using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;

namespace WindIslands.Farm.Noise;

/// <summary>Takes a penalty for sound above the limits off another scorer's energy.</summary>
/// <param name="weight">The MWh a year that twice a limit's sound energy costs, at a strictness of one.</param>
internal sealed class NoisePenalty(MoveScorer inner, ReceptorGroups receptors, double weight) : MoveScorer
{
    /// <summary>
    /// The penalty starts 0.002 dB under a limit, so that the tables' error cannot take a layout over.
    /// </summary>
    private const double Aim = 0.9995;

    private const double Tightening = 4;

    private readonly List<ReceptorLoad> _followed = [];

    /// <summary>By followed receptor.</summary>
    private readonly List<double> _loads = [];

    private double _weight;

    public override ReadOnlySpan<Turbine> Turbines => inner.Turbines;

    public override double Energy => inner.Energy - Penalty;

    public override double Penalty
    {
        get
        {
            var excess = 0.0;
            foreach (var load in _loads)
                excess += Above(load);
            return _weight * excess + inner.Penalty;
        }
    }

    public override void Refocus(double strictness)
    {
        inner.Refocus(strictness);
        _weight = strictness * weight;
        _followed.Clear();
        _loads.Clear();
        foreach (var group in receptors.Groups)
            Follow(Count == 0 ? group[0] : Loudest(group));
    }

    public override bool Tighten()
    {
        var isBroken = inner.Tighten();
        _weight *= Tightening;
        foreach (var loudest in receptors.Groups.Select(Loudest).Where(receptor => receptor.With(Turbines) > 1))
        {
            isBroken = true;
            if (!_followed.Contains(loudest))
                Follow(loudest);
        }
        return isBroken;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Gain(Turbine turbine, SpacingRule spacing)
    {
        var gain = inner.Gain(turbine, spacing);
        if (double.IsNegativeInfinity(gain))
            return gain;
        var followed = CollectionsMarshal.AsSpan(_followed);
        var loads = CollectionsMarshal.AsSpan(_loads);
        var excess = 0.0;
        for (var i = 0; i < followed.Length; i++)
            excess += Above(loads[i] + followed[i].Of(turbine)) - Above(loads[i]);
        return gain - _weight * excess;
    }

    public override double Add(Turbine turbine) => inner.Add(turbine) - Change(turbine, sign: 1);

    public override double Remove(int index)
    {
        var change = Change(Turbines[index], sign: -1);
        return inner.Remove(index) + change;
    }

    public override void Append(Turbine turbine)
    {
        inner.Append(turbine);
        Change(turbine, sign: 1);
    }

    public override bool IsCrowded(Turbine turbine, SpacingRule spacing) => inner.IsCrowded(turbine, spacing);

    public override void Clear()
    {
        inner.Clear();
        for (var i = 0; i < _followed.Count; i++)
            _loads[i] = _followed[i].With([]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Above(double load) => double.MaxNative(0, load - Aim);

    private ReceptorLoad Loudest(ReceptorLoad[] group) => group.MaxBy(receptor => receptor.With(Turbines))!;

    private void Follow(ReceptorLoad receptor)
    {
        _followed.Add(receptor);
        _loads.Add(receptor.With(Turbines));
    }

    /// <returns>The change in the penalty.</returns>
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
        return _weight * excess;
    }
}
