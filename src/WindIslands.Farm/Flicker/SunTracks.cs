using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Flicker;

/// <summary>The time for which a rotor hides the sun on one of its tracks, in ticks of the hour angle.</summary>
internal readonly record struct Passage(int Track, int Start, int End);

/// <summary>
/// The sun's daily tracks across the sky, each standing for a few days of like declination. A track is nearly straight
/// where it crosses a rotor, so the time behind that is a chord. A year of chords is good to a per cent or two, is smooth
/// in the rotor's place, and is far quicker than counting minutes.
/// </summary>
internal sealed class SunTracks
{
    public const int Count = (Sun.Days + DaysPerTrack - 1) / DaysPerTrack;

    /// <summary>Whole ticks add up exactly, so that no move leaves a trace once it is undone.</summary>
    public const int TicksPerMinute = 1024;

    public const int DaysPerTrack = 3;

    private const int Rows = 360;
    private const double MinutesPerRow = (double)Sun.MinutesPerDay / Rows;

    /// <summary>The most by which refraction lifts a sun that casts flicker, in radians.</summary>
    private const double Refraction = 0.005;

    private const int PoleSteps = 2048;

    private readonly Sun _sun;

    /// <summary>Row by row of the hour angle, and in each by track.</summary>
    private readonly Stride[] _strides = new Stride[(Rows + 1) * Count];

    /// <summary>By the sine of a declination, from −1 to 1: how many tracks lie below it.</summary>
    private readonly int[] _tracksBelow;

    public SunTracks(SiteLocation location)
    {
        var sun = _sun = new(location);
        double[] poles =
        [
            .. Enumerable
                .Range(0, Count * DaysPerTrack)
                .Select(day => sun.At((day + 0.5) * Sun.Days * Sun.MinutesPerDay / (Count * DaysPerTrack)).Pole)
                .Order()
                .Chunk(DaysPerTrack)
                .Select(days => days.Average()),
        ];
        _tracksBelow =
        [
            .. Enumerable
                .Range(0, PoleSteps + 2)
                .Select(step => poles.Count(pole => pole < 2.0 * step / PoleSteps - 1)),
        ];
        for (var i = 0; i < _strides.Length; i++)
            _strides[i] = StrideAt(poles[i % Count], (i / Count - Rows / 2) * MinutesPerRow);
    }

    /// <param name="passages">With room for every track.</param>
    /// <returns>Those of them that it filled.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Passage> Behind(scoped in RotorInSight rotor, Span<Passage> passages)
    {
        var (offset, above, radius) = rotor;
        var hub = _sun.Turned(offset, above);
        var perMetre = 1 / Math.Sqrt(offset.Dot(offset) + above * above + 1);

        // The sine of the rotor's half angle is at most this share, and the chord of that angle a little more.
        var share = radius * perMetre;
        var spread = share * (1 + share * share) + Refraction;
        var (first, end) = (
            _tracksBelow[StepOf(hub.Pole * perMetre - spread)],
            _tracksBelow[StepOf(hub.Pole * perMetre + spread) + 1]
        );
        if (first == end || (above + radius) * perMetre < Sun.LeastTangent / 2)
            return [];

        var row = (int)(Portable.Atan2(hub.West, hub.Meridian) * (Rows / Math.Tau) + (Rows + 1) / 2.0);
        var count = 0;
        for (var track = first; track < end; track++)
        {
            ref readonly var sun = ref _strides[row * Count + track];

            // Where the sun's ray meets the rotor's plane, from the hub, and how far that moves in a minute.
            var (ahead, x) = (offset.X * sun.East + offset.Y * sun.North, offset.X * sun.North - offset.Y * sun.East);
            var y = ahead * sun.Tangent - above;
            var (dx, dy) = (-ahead * sun.Turning, ahead * sun.Rising + x * sun.Turning * sun.Tangent);
            var (pace, miss) = (dx * dx + dy * dy, x * dy - y * dx);
            var inside = radius * radius * pace - miss * miss;
            if (!(inside > 0 && ahead > 0))
                continue;

            var (middle, half, perPace) = (-(x * dx + y * dy), Math.Sqrt(inside), 1 / pace);
            var from = double.MaxNative((middle - half) * perPace, sun.Dawn);
            var to = double.MinNative((middle + half) * perPace, sun.Dusk);
            if (to - from > 2.0 / TicksPerMinute)
                passages[count++] = new(track, TickOf(row * MinutesPerRow + from), TickOf(row * MinutesPerRow + to));
        }
        return passages[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int StepOf(double pole) =>
        double.ConvertToIntegerNative<int>(double.ClampNative((pole + 1) * (PoleSteps / 2), 0, PoleSteps));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TickOf(double minutes) => double.ConvertToIntegerNative<int>(minutes * TicksPerMinute);

    /// <param name="minutes">From noon.</param>
    private Stride StrideAt(double pole, double minutes)
    {
        const double HalfDay = Sun.MinutesPerDay / 2;
        var (before, (towards, tangent), after) = (At(minutes - 0.5), At(minutes), At(minutes + 0.5));
        var rising = after.Tangent - before.Tangent;
        var crossing = Math.Clamp((Sun.LeastTangent - tangent) / rising, -HalfDay, HalfDay);

        // High in the sky, the tangent's own pace says nothing of when the sun is low.
        var (dawn, dusk) =
            tangent > 1 ? (-HalfDay, HalfDay)
            : rising >= 0 ? (crossing, HalfDay)
            : (-HalfDay, crossing);
        return new(
            (float)towards.X,
            (float)towards.Y,
            (float)tangent,
            (float)after.Towards.Cross(before.Towards),
            (float)rising,
            (float)dawn,
            (float)dusk
        );

        SunPosition At(double time)
        {
            var (west, meridian) = Point.AtBearing(time * 360 / Sun.MinutesPerDay) * Math.Sqrt(1 - pole * pole);
            return _sun.Apparent(new(meridian, west, pole));
        }
    }

    /// <summary>The sun at one hour angle of a track.</summary>
    /// <param name="Turning">Its azimuth's radians a minute.</param>
    /// <param name="Rising">Likewise the change in its tangent.</param>
    /// <param name="Dawn">The minutes from now at which it comes to cast flicker.</param>
    /// <param name="Dusk">And at which it ceases to.</param>
    private readonly record struct Stride(
        float East,
        float North,
        float Tangent,
        float Turning,
        float Rising,
        float Dawn,
        float Dusk
    );
}
