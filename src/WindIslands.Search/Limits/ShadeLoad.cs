using System.Runtime.CompilerServices;
using WindIslands.Farm.Flicker;

namespace WindIslands.Search.Limits;

/// <summary>The flicker at one receptor at a time, by the sun's tracks, against what it may have.</summary>
internal sealed class ShadeLoad(FlickerLimits limits, SunTracks tracks)
{
    /// <summary>What one track over the daily limit counts for, beside the year's. Several pass it together.</summary>
    private const double TrackWeight = 0.1;

    // A limit is surely kept this far below a share of it.
    private const double SureShare = 0.95;
    private const double DoubtfulHours = 1;
    private const double DoubtfulMinutes = 5;

    /// <summary>An excess that is no error of the tracks.</summary>
    private const double BeyondDoubt = 1;

    // Whole minutes make a count jump about: by so many minutes on a day, and hours in a year.
    private const double Rounding = 0.5;
    private const double SpareHours = 0.05;

    private const double LeastSwell = 0.005;
    private const double MostSwell = 0.5;

    private readonly ShadeTally _tally = new();
    private readonly Passage[] _passages = new Passage[SunTracks.Count];
    private readonly Bound _year = new(limits.Hours, 1 / ShadeTally.HoursPerTick);
    private readonly Bound _day = new(limits.Minutes, SunTracks.TicksPerMinute);

    // The limits in ticks, or what the standing turbines give where that is more.
    private readonly int[] _mostByTrack = new int[SunTracks.Count];
    private int _most;

    // The corrections: what is taken off the limits, and the share by which new rotors count as larger than they are.
    private ShadeTime _cut;
    private double _swell;

    private Viewpoint _view;
    private int _overOnTracks;

    public ShadedReceptor Receptor { get; private set; } = null!;

    /// <summary>In shares of the limits.</summary>
    public double Excess => ExcessOf(_tally.Total, _overOnTracks);

    /// <summary>The greatest share of a limit that is taken up.</summary>
    public double Share => Math.Max(_tally.Total * _year.PerTick, _tally.Ticks.Max() * _day.PerTick);

    /// <summary>The tracks err most in the far north, on the few days when the sun only skims its least height.</summary>
    private bool MayBeOver =>
        Estimate.Hours > SureShare * limits.Hours - DoubtfulHours
        || Estimate.Minutes > SureShare * limits.Minutes - DoubtfulMinutes;

    private ShadeTime Estimate => new(_tally.Hours, _tally.Minutes);

    /// <summary>Starts afresh, with no correction.</summary>
    public ShadeLoad Follow(ShadedReceptor receptor, Rotor[] rotors)
    {
        (Receptor, _view, _cut, _swell) = (receptor, receptor.View, default, 0);
        Reset(rotors);
        return this;
    }

    /// <summary>Keeps its receptor and its corrections.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(ReadOnlySpan<Rotor> rotors)
    {
        _tally.Clear();
        _tally.Add(Receptor.StandingPassages);
        var onDay = _day.TicksLess(_cut.Minutes);
        (_most, _overOnTracks) = (Math.Max(_year.TicksLess(_cut.Hours), _tally.Total), 0);
        Array.Fill(_mostByTrack, onDay);
        foreach (var (track, _, _) in Receptor.StandingPassages)
            _mostByTrack[track] = Math.Max(onDay, _tally.Ticks[track]);
        foreach (var rotor in rotors)
            Change(rotor, isJoining: true);
    }

    /// <summary>Above zero only where a limit is truly passed. Minutes are counted wherever that is in doubt.</summary>
    /// <param name="rotors">Those that it holds, as for the two methods below.</param>
    public double TrueExcess(Rotor[] rotors)
    {
        if (Excess > BeyondDoubt || !MayBeOver)
            return Excess;
        var over = Receptor.Over(Receptor.Counted(rotors));
        return over.Hours / _year.Scale + over.Minutes / _day.Scale;
    }

    /// <summary>Near a limit, takes off it what the tracks now miss.</summary>
    public void Calibrate(Rotor[] rotors)
    {
        if (Excess > BeyondDoubt || !MayBeOver)
            return;
        var counted = Receptor.Counted(rotors);
        _cut = new(
            Math.Max(0, counted.Hours - Estimate.Hours),
            Math.Max(0, counted.Minutes - Rounding - Estimate.Minutes)
        );
        Reset(rotors);
    }

    /// <summary>For a receptor that is truly over a limit: corrects the tracks until they say so too.</summary>
    public void Confirm(Rotor[] rotors)
    {
        var over = Receptor.Over(Receptor.Counted(rotors));
        var ofYear = over.Hours > 0 ? limits.Hours - Estimate.Hours + over.Hours + SpareHours : 0;
        var ofDay = over.Minutes > 0 ? limits.Minutes - Estimate.Minutes + over.Minutes - Rounding : 0;
        _cut = new(Math.Max(_cut.Hours, ofYear ?? 0), Math.Max(_cut.Minutes, ofDay ?? 0));
        Reset(rotors);

        // A limit that the standing turbines have used up cannot be cut.
        while (Excess == 0 && _swell < MostSwell)
        {
            _swell = Math.Max(LeastSwell, 2 * _swell);
            Reset(rotors);
        }
    }

    /// <summary>What one more rotor would add to the excess.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Extra(in Rotor rotor)
    {
        var passages = Behind(rotor);
        if (passages.IsEmpty)
            return 0;
        var (total, over) = (_tally.Total, _overOnTracks);
        foreach (var passage in passages)
        {
            var fresh = _tally.Fresh(passage);
            total += fresh;
            over += Math.Clamp(_tally.Ticks[passage.Track] + fresh - _mostByTrack[passage.Track], 0, fresh);
        }
        return ExcessOf(total, over) - Excess;
    }

    /// <returns>The change in the excess.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Change(in Rotor rotor, bool isJoining)
    {
        var passages = Behind(rotor);
        if (passages.IsEmpty)
            return 0;
        var before = Excess;
        _overOnTracks -= OverOn(passages);
        if (isJoining)
            _tally.Add(passages);
        else
            _tally.Remove(passages);
        _overOnTracks += OverOn(passages);
        return Excess - before;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Passage> Behind(scoped in Rotor rotor) =>
        rotor.Reaches(_view)
            ? tracks.Behind(rotor.From(_view) with { Radius = rotor.Radius * (1 + _swell) }, _passages)
            : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OverOn(ReadOnlySpan<Passage> passages)
    {
        var over = 0;
        foreach (var passage in passages)
            over += Math.Max(0, _tally.Ticks[passage.Track] - _mostByTrack[passage.Track]);
        return over;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ExcessOf(int total, int overOnTracks) =>
        Math.Max(0, total - _most) * _year.PerTick + TrackWeight * overOnTracks * _day.PerTick;

    /// <param name="limit">Null for none.</param>
    private readonly struct Bound(double? limit, double ticksPerUnit)
    {
        /// <summary>The limit, or one unit where that is more.</summary>
        public double Scale => Math.Max(1, limit ?? double.PositiveInfinity);

        public double PerTick { get; } = 1 / (Math.Max(1, limit ?? double.PositiveInfinity) * ticksPerUnit);

        public int TicksLess(double cut) => (int)Math.Max(0, (limit - cut) * ticksPerUnit ?? int.MaxValue);
    }
}
