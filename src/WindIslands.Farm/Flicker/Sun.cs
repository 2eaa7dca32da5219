using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Flicker;

/// <summary>Where the sun appears.</summary>
/// <param name="Towards">The unit vector of its azimuth, on the site's grid.</param>
/// <param name="Tangent">Of its elevation.</param>
internal readonly record struct SunPosition(Point Towards, double Tangent);

/// <summary>A unit vector on the axes of the Earth's equator.</summary>
/// <param name="Meridian">cos δ · cos h, with the declination δ and the hour angle h.</param>
/// <param name="West">cos δ · sin h.</param>
/// <param name="Pole">sin δ.</param>
internal readonly record struct Equatorial(double Meridian, double West, double Pole);

/// <summary>The sun over a site in 2023, by the usual short series for its longitude. It is good to about 0.01°.</summary>
internal sealed class Sun(SiteLocation location)
{
    public const int Days = 365;
    public const int MinutesPerDay = 1440;

    /// <summary>Of 3°. A lower sun is too dim to cast flicker.</summary>
    public const double LeastTangent = 0.05240777928304121;

    /// <summary>From noon on 1 January 2000 to the start of the year.</summary>
    private const double DaysSinceEpoch = 8400.5;

    private readonly Point _latitude = Point.AtBearing(location.Latitude);
    private readonly Point _north = Point.AtBearing(location.North);

    /// <summary>Days turn at the site's mean midnight.</summary>
    /// <param name="minute">Of the year, in UTC.</param>
    public int DayOf(int minute) => ((int)Math.Floor((minute + 4 * location.Longitude) / MinutesPerDay) + Days) % Days;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Equatorial At(double minute)
    {
        var n = DaysSinceEpoch + minute / MinutesPerDay;
        var (sinAnomaly, cosAnomaly) = Point.AtBearing(357.528 + 0.9856003 * n);
        var (sinTilt, cosTilt) = Point.AtBearing(23.439 - 4e-7 * n);
        var (sinL, cosL) = Point.AtBearing(280.460 + 0.9856474 * n + sinAnomaly * (1.915 + 0.040 * cosAnomaly));
        var (sinTime, cosTime) = Point.AtBearing(280.46061837 + 360.98564736629 * n + location.Longitude);
        return new(
            cosTime * cosL + sinTime * cosTilt * sinL,
            sinTime * cosL - cosTime * cosTilt * sinL,
            sinTilt * sinL
        );
    }

    /// <summary>With the air's refraction, by Sæmundsson's formula.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SunPosition Apparent(Equatorial sun)
    {
        var ((sinLatitude, cosLatitude), (meridian, west, pole)) = (_latitude, sun);
        var north = cosLatitude * pole - sinLatitude * meridian;
        var inPlan = new Point(north * _north.X - west * _north.Y, north * _north.Y + west * _north.X);
        var elevation = double.RadiansToDegrees(
            Portable.Atan2(sinLatitude * pole + cosLatitude * meridian, inPlan.Length())
        );
        var above = Math.Max(0, elevation);
        return new(inPlan * (1 / inPlan.Length()), Tan(elevation + 0.017 / Tan(above + 10.3 / (above + 5.11))));

        static double Tan(double degrees) => double.TanPi(degrees / 180);
    }

    /// <summary>A vector on the site's grid, turned to the equator's axes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Equatorial Turned(Point inPlan, double up)
    {
        var ((sinLatitude, cosLatitude), north) = (_latitude, inPlan.Dot(_north));
        return new(
            cosLatitude * up - sinLatitude * north,
            _north.Cross(inPlan),
            sinLatitude * up + cosLatitude * north
        );
    }
}
