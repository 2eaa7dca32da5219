using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Fatigue;

/// <summary>Where one turbine stands as another sees it.</summary>
/// <param name="Source">Tells it from the others.</param>
/// <param name="Type">The source's.</param>
/// <param name="First">The first whole degree in which its wake counts, under 360.</param>
/// <param name="Width">In how many it does.</param>
internal readonly record struct Sighting(int Source, int Type, double Metres, int First, int Width)
{
    /// <param name="margin">Degrees that widen the wake to either side.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sighting Of(int source, int type, double metres, double bearing, double margin)
    {
        var first = (int)Math.Floor(bearing - EffectiveTurbulence.HalfWidth - margin) + 1;
        var end = (int)Math.Ceiling(bearing + EffectiveTurbulence.HalfWidth + margin);
        return new(source, type, metres, (first + HubRoses.Degrees) % HubRoses.Degrees, end - first);
    }
}

/// <summary>
/// The wakes round one turbine and the damage that they add up to, kept up as sources come and go. In each degree only
/// the strongest wake counts. All are as wide to within a degree, so what the stronger ones leave of a wake is one arc.
/// </summary>
internal sealed class WakeFan
{
    private readonly List<Wake> _wakes = [];
    private FatigueTable _table = null!;
    private BySpeed[] _rose = [];
    private BySpeed[]? _ownRose;
    private BySpeed _damage;

    /// <summary>At the worst speed. It is 1 at the limit.</summary>
    public float Damage { get; private set; }

    /// <summary>For a turbine that is in no wake yet.</summary>
    public void Start(FatigueTable table, Point position)
    {
        (_table, _rose) = (table, table.Rose.At(position, ref _ownRose));
        _wakes.Clear();
        Set(table.Ambient);
    }

    /// <summary>Takes on the state of another, whose rose must then stay as it is.</summary>
    public void Copy(WakeFan other)
    {
        (_table, _rose) = (other._table, other._rose);
        _wakes.Clear();
        _wakes.AddRange(other._wakes);
        Set(other._damage);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float DamageWith(in Sighting sighting) => With(WakeOf(sighting), isKept: false).Greatest();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in Sighting sighting) => Set(With(WakeOf(sighting), isKept: true));

    /// <summary>The damage is summed afresh, so that rounding cannot pile up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(int source)
    {
        var wakes = CollectionsMarshal.AsSpan(_wakes);
        var place = 0;
        while (place < wakes.Length && wakes[place].Source != source)
            place++;
        if (place == wakes.Length)
            return;
        var gone = wakes[place];
        _wakes.RemoveAt(place);
        wakes = wakes[..^1];

        var damage = _table.Ambient;
        for (var i = 0; i < wakes.Length; i++)
        {
            ref var wake = ref wakes[i];
            if (wake.Faintness >= gone.Faintness && wake.Meets(gone))
                Uncover(wakes, i);
            if (wake.ShownFirst < wake.ShownEnd)
                damage += _table.Rose.Between(_rose, wake.ShownFirst, wake.ShownEnd) * wake.Damage;
        }
        Set(damage);
    }

    /// <summary>Of two that are as strong, the earlier hides the later.</summary>
    private static void Uncover(Span<Wake> wakes, int index)
    {
        ref var wake = ref wakes[index];
        (wake.ShownFirst, wake.ShownEnd) = (wake.First, wake.First + wake.Width);
        for (var i = 0; i < wakes.Length; i++)
        {
            if (wakes[i].Faintness < wake.Faintness || (wakes[i].Faintness == wake.Faintness && i < index))
                wake.HideBehind(wakes[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Wake WakeOf(in Sighting sighting) =>
        new()
        {
            Damage = _table.InWake(sighting.Type, sighting.Metres, out var faintness),
            Faintness = faintness,
            Source = sighting.Source,
            First = sighting.First,
            Width = sighting.Width,
            ShownFirst = sighting.First,
            ShownEnd = sighting.First + sighting.Width,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BySpeed With(Wake added, bool isKept)
    {
        var damage = _damage;
        foreach (ref var wake in CollectionsMarshal.AsSpan(_wakes))
        {
            if (!wake.Meets(added))
                continue;
            if (wake.Faintness <= added.Faintness)
            {
                added.HideBehind(wake);
                continue;
            }
            var first = wake.FirstOf(added);
            var (from, to) = (Math.Max(wake.ShownFirst, first), Math.Min(wake.ShownEnd, first + added.Width));
            if (from < to)
                damage -= _table.Rose.Between(_rose, from, to) * wake.Damage;
            if (isKept)
                wake.HideBehind(added);
        }
        if (added.ShownFirst < added.ShownEnd)
            damage += _table.Rose.Between(_rose, added.ShownFirst, added.ShownEnd) * added.Damage;
        if (isKept)
            _wakes.Add(added);
        return damage;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(in BySpeed damage) => (_damage, Damage) = (damage, damage.Greatest());

    private struct Wake
    {
        public BySpeed Damage;
        public float Faintness;
        public int Source;
        public int First;
        public int Width;

        // The degrees that no stronger wake takes. They run on past 360.
        public int ShownFirst;
        public int ShownEnd;

        /// <summary>Another's first degree, within half a turn of this one's.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly int FirstOf(in Wake other) =>
            (other.First - First) switch
            {
                > HubRoses.Degrees / 2 => other.First - HubRoses.Degrees,
                < -HubRoses.Degrees / 2 => other.First + HubRoses.Degrees,
                _ => other.First,
            };

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool Meets(in Wake other)
        {
            var apart = Math.Abs(other.First - First);
            return Math.Min(apart, HubRoses.Degrees - apart) < Math.Max(Width, other.Width);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void HideBehind(in Wake other)
        {
            var first = FirstOf(other);
            if (first <= First)
                ShownFirst = Math.Max(ShownFirst, first + other.Width);
            else
                ShownEnd = Math.Min(ShownEnd, first);
        }
    }
}
