using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Farm.Noise;
using WindIslands.Search.Evaluations;

namespace WindIslands.Search.Limits;

/// <summary>
/// Gives each turbine a night mode, and takes the modes' cost and a penalty for the night's loads off another scorer's
/// energy. A turbine that moves takes the mode that is best where it goes, and each stage chooses them all anew.
/// </summary>
/// <param name="groups">One receptor of each is followed, and any other that is found over its limit.</param>
internal sealed class NightScorer<TLoad>(
    MoveScorer inner,
    TLoad[][] groups,
    NightModel night,
    Layout built,
    double fullWeight
) : LoadPenalty(inner, fullWeight)
    where TLoad : struct, IReceptorLoad
{
    /// <summary>The knapsack's, in loads.</summary>
    private const long Work = 100_000;

    /// <summary>By the night's type: the MWh a year that it loses at a typical place.</summary>
    private readonly double[] _costs = night.TypicalLosses();

    private readonly List<TLoad> _followed = [];

    /// <summary>The built turbines and then the inner scorer's, in the night's types.</summary>
    private readonly List<Turbine> _atNight = [.. built];

    /// <summary>By followed receptor.</summary>
    private double[] _loads = [];

    /// <summary>
    /// The strictness again, as a factor on the excess. The penalty then starts below the price of a mode, so that turbines
    /// find their places before their modes are fixed.
    /// </summary>
    private double _softness;

    /// <summary>False where turbines were appended, whose modes are chosen once something depends on them.</summary>
    private bool _hasModes;

    public override double Energy => base.Energy - _atNight.Sum(turbine => _costs[turbine.Type]);

    protected override double ExcessOverAim
    {
        get
        {
            NeedModes();
            return _softness * _loads.Sum(Above);
        }
    }

    public override void Refocus(double strictness)
    {
        base.Refocus(strictness);
        _softness = strictness;
        _followed.Clear();
        _followed.AddRange(groups.Select(group => Count == 0 ? group[0] : MostLoaded(group, [.. built, .. Turbines])));
        ChooseModes(isThorough: true);
        FollowOverloaded();
    }

    public override bool Tighten()
    {
        var isBroken = base.Tighten();
        ChooseModes(isThorough: true);
        return FollowOverloaded() || isBroken;
    }

    public override void ShareRoom(int moving)
    {
        base.ShareRoom(moving);
        for (var i = 0; i < _followed.Count; i++)
            _loads[i] = WithShareOfRoom(_followed[i], CollectionsMarshal.AsSpan(_atNight), moving);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Gain(Turbine turbine, SpacingRule spacing)
    {
        var gain = Inner.Gain(turbine, spacing);
        return double.IsNegativeInfinity(gain) ? gain : gain - BestModeOf(turbine).Cost;
    }

    public override double Add(Turbine turbine)
    {
        NeedModes();
        return base.Add(turbine) - _costs[_atNight[^1].Type];
    }

    public override double Remove(int index)
    {
        NeedModes();
        var cost = _costs[_atNight[built.Count + index].Type];
        return base.Remove(index) - cost;
    }

    public override void Append(Turbine turbine)
    {
        Inner.Append(turbine);
        _hasModes = false;
    }

    public override void Clear()
    {
        Inner.Clear();
        _hasModes = false;
    }

    protected override double Joined(Turbine turbine)
    {
        _atNight.Add(BestModeOf(turbine).Mode);
        return Change(_atNight[^1], sign: 1);
    }

    protected override double Leaving(int index)
    {
        var leaving = _atNight[built.Count + index];
        _atNight[built.Count + index] = _atNight[^1];
        _atNight.RemoveAt(_atNight.Count - 1);
        return Change(leaving, sign: -1);
    }

    private static TLoad MostLoaded(TLoad[] group, Turbine[] turbines) => group.MaxBy(each => each.With(turbines));

    /// <returns>Whether any receptor was over its limit.</returns>
    private bool FollowOverloaded()
    {
        Turbine[] atNight = [.. _atNight];
        TLoad[] overloaded =
        [
            .. groups.Select(group => MostLoaded(group, atNight)).Where(one => one.With(atNight) > 1),
        ];
        if (Array.FindAll(overloaded, receptor => !_followed.Contains(receptor)) is [_, ..] more)
        {
            _followed.AddRange(more);
            ChooseModes(isThorough: true);
        }
        return overloaded.Length > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NeedModes()
    {
        if (!_hasModes)
            ChooseModes(isThorough: false);
    }

    /// <summary>From the layout alone, so that nothing of an earlier job is left.</summary>
    private void ChooseModes(bool isThorough)
    {
        TLoad[] followed = [.. _followed];
        var options = Array.ConvertAll<Turbine, Turbine[]>([.. built, .. Turbines], each => night.OptionsOf(each));
        var knapsack = new ModeKnapsack(
            Array.ConvertAll(options, own => Array.ConvertAll(own, option => _costs[option.Type])),
            Array.ConvertAll(options, own => Array.ConvertAll(own, LoadsOf)),
            Array.ConvertAll(followed, receptor => Aim - receptor.Standing),
            _softness * Weight
        );
        var choice = isThorough ? knapsack.Best(Work) : knapsack.Greedy();
        _atNight.Clear();
        _atNight.AddRange(choice.Select((option, turbine) => options[turbine][option]));
        _loads = Array.ConvertAll(followed, receptor => receptor.With(CollectionsMarshal.AsSpan(_atNight)));
        _hasModes = true;

        double[] LoadsOf(Turbine option)
        {
            var loads = new double[followed.Length];
            for (var i = 0; i < loads.Length; i++)
                loads[i] = followed[i].Of(option);
            return loads;
        }
    }

    /// <summary>For one more turbine, with what that mode and its loads cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Turbine Mode, double Cost) BestModeOf(Turbine turbine)
    {
        NeedModes();
        var best = (Mode: turbine, Cost: double.PositiveInfinity);
        foreach (var type in night.Types.Of(turbine.Type))
        {
            var mode = turbine with { Type = type };
            if (_costs[type] < best.Cost && _costs[type] + PenaltyFor(mode) is var cost && cost < best.Cost)
                best = (mode, cost);
        }
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double PenaltyFor(Turbine mode)
    {
        var followed = CollectionsMarshal.AsSpan(_followed);
        var excess = 0.0;
        for (var i = 0; i < followed.Length; i++)
            excess += Above(_loads[i] + followed[i].Of(mode)) - Above(_loads[i]);
        return _softness * Weight * excess;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Change(Turbine mode, double sign)
    {
        var followed = CollectionsMarshal.AsSpan(_followed);
        var excess = 0.0;
        for (var i = 0; i < followed.Length; i++)
        {
            excess -= Above(_loads[i]);
            _loads[i] += sign * followed[i].Of(mode);
            excess += Above(_loads[i]);
        }
        return _softness * excess;
    }
}
