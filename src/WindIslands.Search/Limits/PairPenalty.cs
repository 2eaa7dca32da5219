using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WindIslands.Farm;
using WindIslands.Farm.Fatigue;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;

namespace WindIslands.Search.Limits;

/// <summary>
/// Follows the wakes round each turbine through the moves: the standing ones, and after them the layout's.
/// </summary>
internal sealed class PairPenalty : LoadPenalty
{
    /// <summary>More would make a wake 23 degrees wide.</summary>
    private const double MostMarginDegrees = 0.15;

    /// <summary>By this share of the damage the aim is first lowered, where the tables miss a breach.</summary>
    private const double FirstCaution = 0.004;

    /// <summary>That of single precision, as a share of the damage.</summary>
    private const double Rounding = 1e-5;

    // Both are empirical: the leeway for each factor of e that the strictness lacks, and what damage within it costs,
    // as a share of one turbine's part of the weight.
    private const double LeewayPerFold = 0.25;
    private const double LeewayShare = 0.04;

    private readonly PairLoads _pairs;
    private readonly List<Point> _positions = [];

    /// <summary>In the same order, and then those that are free for the next turbines.</summary>
    private readonly List<Member> _members = [];

    /// <summary>Of the standing turbines, as they are without the layout.</summary>
    private readonly WakeFan?[] _before;

    /// <summary>Of the weight, within the leeway.</summary>
    private readonly double _softShare;

    private double _caution;

    /// <summary>The damage beyond a limit that costs little.</summary>
    private double _leeway;

    public PairPenalty(MoveScorer inner, PairLoads pairs, double weight)
        : base(inner, weight)
    {
        (_pairs, _softShare) = (pairs, LeewayShare / pairs.Counts.Max);
        foreach (var turbine in pairs.Standing)
            Join(turbine, isKept: true, marginMetres: 0);
        _before = [.. _members.Select(member => member.HasLimit ? member.Fan : null)];
        foreach (var member in _members)
            (member.Granted, member.Fan) = (member.HasLimit ? member.Fan.Damage * (1 + Rounding) : 0, new());
        Clear();
    }

    protected override double ExcessOverAim
    {
        get
        {
            var excess = 0.0;
            foreach (var member in CollectionsMarshal.AsSpan(_members)[.._positions.Count])
                excess += ExcessOf(member);
            return excess;
        }
    }

    /// <summary>
    /// A wall at the limit would keep turbines from passing each other, so it starts further out and closes in. Where
    /// the count is free, that would squeeze turbines out of the farm.
    /// </summary>
    public override void Refocus(double strictness)
    {
        base.Refocus(strictness);
        _leeway = _pairs.Counts.Choices() == 1 ? -LeewayPerFold * Portable.Log(strictness) : 0;
        _caution = 0;
    }

    public override bool Tighten()
    {
        var isBroken = _pairs.Excess(Turbines) > 0;
        if (isBroken && ExcessOverAim < FirstCaution)
            _caution = Math.Max(FirstCaution, 2 * _caution);
        return base.Tighten() | isBroken;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Gain(Turbine turbine, SpacingRule spacing) =>
        Inner.Gain(turbine, spacing) is var gain && double.IsFinite(gain)
            ? gain - Weight * Join(turbine, isKept: false, PairLoads.MarginMetres)
            : gain;

    public override void Clear()
    {
        Inner.Clear();
        CollectionsMarshal.SetCount(_positions, _before.Length);
        for (var i = 0; i < _before.Length; i++)
        {
            if (_before[i] is { } fan)
                _members[i].Fan.Copy(fan);
        }
    }

    protected override double Joined(Turbine turbine) => Join(turbine, isKept: true, PairLoads.MarginMetres);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Leaving(int index)
    {
        var (place, last) = (_before.Length + index, _positions.Count - 1);
        var (position, leaving) = (_positions[place], _members[place]);
        (_positions[place], _members[place], _members[last]) = (_positions[last], _members[last], leaving);
        _positions.RemoveAt(last);

        var change = -ExcessOf(leaving);
        var reach = _pairs.Reach * _pairs.Reach;
        var positions = CollectionsMarshal.AsSpan(_positions);
        for (var i = 0; i < positions.Length; i++)
        {
            if (positions[i].SquaredDistanceTo(position) >= reach || _members[i] is not { HasLimit: true } other)
                continue;
            change -= ExcessOf(other);
            other.Fan.Remove(leaving.Id);
            change += ExcessOf(other);
        }
        return change;
    }

    /// <returns>The change in the excess as a turbine joins the others.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Join(Turbine turbine, bool isKept, double marginMetres)
    {
        var own = Started(turbine);
        var (change, reach) = (0.0, _pairs.Reach * _pairs.Reach);
        var positions = CollectionsMarshal.AsSpan(_positions);
        for (var i = 0; i < positions.Length; i++)
        {
            if (positions[i].SquaredDistanceTo(turbine.Position) < reach)
                change += Exchange(own, _members[i], positions[i] - turbine.Position, isKept, marginMetres);
        }
        if (isKept)
            _positions.Add(turbine.Position);
        return change + ExcessOf(own);
    }

    /// <returns>The change in the other's excess.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Exchange(Member own, Member other, Point offset, bool isKept, double marginMetres)
    {
        var (metres, bearing) = (offset.Length(), offset.Bearing());
        var margin = metres > 0 ? Math.Min(MostMarginDegrees, double.RadiansToDegrees(marginMetres / metres)) : 0;
        if (own.HasLimit && metres < _pairs.Reaches[other.Type] + marginMetres)
            own.Fan.Add(Sighting.Of(other.Id, other.Type, metres, bearing, margin));
        if (!other.HasLimit || metres >= _pairs.Reaches[own.Type] + marginMetres)
            return 0;

        var sighting = Sighting.Of(own.Id, own.Type, metres, bearing + 180, margin);
        var before = ExcessOf(other);
        if (!isKept)
            return ExcessOf(other, other.Fan.DamageWith(sighting)) - before;
        other.Fan.Add(sighting);
        return ExcessOf(other) - before;
    }

    /// <summary>The first free member, as this turbine in no wake.</summary>
    private Member Started(Turbine turbine)
    {
        if (_members.Count == _positions.Count)
            _members.Add(new(_members.Count));
        var member = _members[_positions.Count];
        var table = _pairs.Tables[turbine.Type];
        (member.Type, member.HasLimit) = (turbine.Type, table is not null);
        if (table is not null)
            member.Fan.Start(table, turbine.Position);
        return member;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ExcessOf(Member member) => member.HasLimit ? ExcessOf(member, member.Fan.Damage) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ExcessOf(Member member, double damage)
    {
        var over = double.MaxNative(0, damage - double.MaxNative(Aim - _caution, member.Granted));
        return over - (1 - _softShare) * double.MinNative(over, _leeway);
    }

    private sealed class Member(int id)
    {
        public int Id => id;

        public int Type { get; set; }

        public bool HasLimit { get; set; }

        /// <summary>The damage that a standing turbine has without the layout.</summary>
        public double Granted { get; set; }

        public WakeFan Fan { get; set; } = new();
    }
}
