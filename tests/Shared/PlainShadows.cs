using System.Runtime.CompilerServices;
using WindIslands.Farm.Flicker;
using static System.Math;

namespace WindIslands.Tests;

/// <summary>Shadow flicker by the textbook's angles, with every rotor tried at every minute.</summary>
internal sealed class PlainShadows
{
    private const double Degree = PI / 180;

    private readonly List<(double Sin, double Cos, double Tan, int Day)> _suns = [];

    public PlainShadows(SiteLocation location)
    {
        var (sinLatitude, cosLatitude) = SinCos(location.Latitude * Degree);
        for (var minute = 0; minute < 365 * 1440; minute++)
        {
            var n = 8400.5 + minute / 1440.0;
            var (g, tilt) = ((357.528 + 0.9856003 * n) * Degree, (23.439 - 4e-7 * n) * Degree);
            var l = (280.460 + 0.9856474 * n + 1.915 * Sin(g) + 0.020 * Sin(2 * g)) * Degree;
            var declination = Asin(Sin(tilt) * Sin(l));
            var hour =
                (280.46061837 + 360.98564736629 * n + location.Longitude) * Degree - Atan2(Cos(tilt) * Sin(l), Cos(l));
            var bare = Asin(sinLatitude * Sin(declination) + cosLatitude * Cos(declination) * Cos(hour)) / Degree;
            var elevation = bare > 0 ? bare + 0.017 / Tan((bare + 10.3 / (bare + 5.11)) * Degree) : 0;
            if (elevation <= 3)
                continue;
            var azimuth =
                Atan2(-Sin(hour), cosLatitude * Tan(declination) - sinLatitude * Cos(hour)) + location.North * Degree;
            var day = (int)Floor((minute + 4 * location.Longitude) / 1440 + 365) % 365;
            _suns.Add((Sin(azimuth), Cos(azimuth), Tan(elevation * Degree), day));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] MinutesByDay(RotorInSight[] rotors)
    {
        var byDay = new int[365];
        foreach (var (sin, cos, tan, day) in _suns)
        {
            foreach (var ((dx, dy), dz, radius) in rotors)
            {
                var (ahead, aside) = (dx * sin + dy * cos, dx * cos - dy * sin);
                if (ahead > 0 && aside * aside + (ahead * tan - dz) * (ahead * tan - dz) <= radius * radius)
                {
                    byDay[day]++;
                    break;
                }
            }
        }
        return byDay;
    }
}
