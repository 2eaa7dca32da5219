using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace WindIslands.Farm.Flicker;

/// <summary>The passages of the sun behind rotors at one viewpoint, as they come and go. Time that two share counts once.</summary>
internal sealed class ShadeTally
{
    /// <summary>A tick on one track, in hours a year.</summary>
    public const double HoursPerTick = (double)Sun.Days / SunTracks.Count / SunTracks.TicksPerMinute / 60;

    /// <summary>By track, and in each by their starts.</summary>
    private readonly List<Passage>[] _passages =
    [
        .. Enumerable.Range(0, SunTracks.Count).Select(_ => new List<Passage>()),
    ];

    /// <summary>In shade, by track.</summary>
    public int[] Ticks { get; } = new int[SunTracks.Count];

    /// <summary>On all tracks together.</summary>
    public int Total { get; private set; }

    /// <summary>In a year.</summary>
    public double Hours => Total * HoursPerTick;

    /// <summary>On the worst day.</summary>
    public double Minutes => (double)Ticks.Max() / SunTracks.TicksPerMinute;

    public void Clear()
    {
        if (Total == 0)
            return;
        foreach (var passages in _passages)
            passages.Clear();
        Array.Clear(Ticks);
        Total = 0;
    }

    /// <summary>The ticks of a passage that are not yet in shade.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Fresh(Passage passage)
    {
        var (fresh, from) = (0, passage.Start);
        foreach (var other in CollectionsMarshal.AsSpan(_passages[passage.Track]))
        {
            if (other.Start >= passage.End)
                break;
            fresh += Math.Max(0, other.Start - from);
            from = Math.Max(from, other.End);
        }
        return fresh + Math.Max(0, passage.End - from);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<Passage> passages)
    {
        foreach (var passage in passages)
        {
            Count(passage.Track, Fresh(passage));
            var others = _passages[passage.Track];
            var place = others.Count;
            while (place > 0 && others[place - 1].Start > passage.Start)
                place--;
            others.Insert(place, passage);
        }
    }

    /// <param name="passages">Some that were added.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(ReadOnlySpan<Passage> passages)
    {
        foreach (var passage in passages)
        {
            var others = _passages[passage.Track];
            var place = 0;
            while (others[place] != passage)
                place++;
            others.RemoveAt(place);
            Count(passage.Track, -Fresh(passage));
        }
    }

    private void Count(int track, int ticks)
    {
        Ticks[track] += ticks;
        Total += ticks;
    }
}
