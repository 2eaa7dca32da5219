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

    private readonly ShadeTally _tally = new();
    private readonly Passage[] _passages = new Passage[SunTracks.Count];
    private readonly Bound _year = new(limits.Hours, 1 / ShadeTally.HoursPerTick);
    private readonly Bound _day = new(limits.Minutes, SunTracks.TicksPerMinute);

    // The limits in ticks, or what the standing turbines give where that is more.
    private readonly int[] _mostByTrack = new int[SunTracks.Count];
    private int _most;

    private Viewpoint _view;
    private int _overOnTracks;

    public ShadedReceptor Receptor { get; private set; } = null!;

    /// <summary>The share by which new rotors count as larger than they are.</summary>
    public double Swell { get; private set; }

    /// <summary>In shares of the limits.</summary>
    public double Excess => ExcessOf(_tally.Total, _overOnTracks);

    /// <summary>The greatest share of a limit that is taken up.</summary>
    public double Share => Math.Max(_tally.Total * _year.PerTick, _tally.Ticks.Max() * _day.PerTick);

    /// <summary>The tracks err most in the far north, on the few days when the sun only skims its least height.</summary>
    public bool MayBeOver =>
        _tally.Total > SureShare * _year.Ticks - DoubtfulHours / ShadeTally.HoursPerTick
        || _tally.Ticks.Max() > SureShare * _day.Ticks - DoubtfulMinutes * SunTracks.TicksPerMinute;

    /// <summary>Starts afresh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ShadeLoad Follow(ShadedReceptor receptor, ReadOnlySpan<Rotor> rotors, double swell)
    {
        (Receptor, _view, Swell, _overOnTracks) = (receptor, receptor.View, swell, 0);
        _tally.Clear();
        _tally.Add(receptor.StandingPassages);
        _most = Math.Max(_year.Ticks, _tally.Total);
        Array.Fill(_mostByTrack, _day.Ticks);
        foreach (var (track, _, _) in receptor.StandingPassages)
            _mostByTrack[track] = Math.Max(_day.Ticks, _tally.Ticks[track]);
        foreach (var rotor in rotors)
            Change(rotor, isJoining: true);
        return this;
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
            ? tracks.Behind(rotor.From(_view) with { Radius = rotor.Radius * (1 + Swell) }, _passages)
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
        public int Ticks { get; } = (int)(limit * ticksPerUnit ?? int.MaxValue);

        /// <summary>As a share of the limit, or of one unit where that is less.</summary>
        public double PerTick { get; } = limit is { } most ? 1 / (Math.Max(1, most) * ticksPerUnit) : 0;
    }
}
