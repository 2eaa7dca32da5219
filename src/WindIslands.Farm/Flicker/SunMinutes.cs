using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Flicker;

/// <summary>The whole minutes of a year in which the sun casts flicker, by the degree of its azimuth and then by its elevation.</summary>
internal sealed class SunMinutes
{
    private const int Degrees = 360;

    /// <summary>They take 7 MB and some tenths of a second, so a study keeps its own.</summary>
    private static readonly ConditionalWeakTable<SiteLocation, Lazy<SunMinutes>> Known = [];

    /// <summary>And a sweep's scenarios share those of their location.</summary>
    private static Tuple<SiteLocation, Lazy<SunMinutes>>? _last;

    private readonly int[] _firstAt = new int[Degrees + 1];
    private readonly double[] _tangents;
    private readonly (Point Towards, int Day)[] _minutes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SunMinutes(Sun sun)
    {
        var byDegree = new List<(SunPosition Sun, int Day)>?[Degrees];
        var up = sun.Turned(default, up: 1);
        for (var minute = 0; minute < Sun.Days * Sun.MinutesPerDay; minute++)
        {
            var at = sun.At(minute);
            var isUp = at.Meridian * up.Meridian + at.Pole * up.Pole > 0;
            if (isUp && sun.Apparent(at) is { Tangent: > Sun.LeastTangent } apparent)
                (byDegree[(int)apparent.Towards.Bearing()] ??= []).Add((apparent, sun.DayOf(minute)));
        }

        var count = byDegree.Sum(minutes => minutes?.Count ?? 0);
        (_tangents, _minutes) = (new double[count], new (Point, int)[count]);
        for (var (degree, next) = (0, 0); degree < Degrees; _firstAt[++degree] = next)
        {
            foreach (var (position, day) in byDegree[degree] ?? [])
                (_tangents[next], _minutes[next++]) = (position.Tangent, (position.Towards, day));
            Array.Sort(_tangents, _minutes, _firstAt[degree], next - _firstAt[degree]);
        }
    }

    public static SunMinutes At(SiteLocation location) => Known.GetValue(location, LastOrNew).Value;

    /// <summary>For each day, the minutes in which any of some rotors hides the sun.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] ShadedBy(IEnumerable<RotorInSight> rotors)
    {
        var byDay = new int[Sun.Days];
        Span<uint> counted = stackalloc uint[_minutes.Length / 32 + 1];
        foreach (var (offset, above, radius) in rotors)
        {
            // The box in azimuth and elevation round the disc. From under the rotor, any may be hidden.
            var distance = offset.Length();
            var nearest = Math.Sqrt(Math.Max(0, distance * distance - radius * radius));
            var (bearing, halfWidth) = (
                offset.Bearing() + Degrees,
                double.RadiansToDegrees(Portable.Atan2(radius, nearest))
            );
            var (lowest, highest) = ((above - radius) / distance, (above + radius) / nearest);
            for (var degree = (int)(bearing - halfWidth); degree <= bearing + halfWidth; degree++)
            {
                var (first, end) = (_firstAt[degree % Degrees], _firstAt[degree % Degrees + 1]);
                for (var i = FirstFrom(lowest, first, end); i < end && _tangents[i] <= highest; i++)
                {
                    var (towards, day) = _minutes[i];
                    var (ahead, aside) = (offset.Dot(towards), offset.Cross(towards));
                    var over = ahead * _tangents[i] - above;
                    if (
                        ahead > 0
                        && aside * aside + over * over <= radius * radius
                        && (counted[i / 32] & (1u << i)) == 0
                    )
                    {
                        counted[i / 32] |= 1u << i;
                        byDay[day]++;
                    }
                }
            }
        }
        return byDay;
    }

    private static Lazy<SunMinutes> LastOrNew(SiteLocation location)
    {
        var last = _last;
        if (last?.Item1 != location)
            _last = last = new(location, new(() => new(new(location))));
        return last!.Item2;
    }

    private int FirstFrom(double tangent, int first, int end) =>
        Array.BinarySearch(_tangents, first, end - first, tangent) is var found && found < 0 ? ~found : found;
}
