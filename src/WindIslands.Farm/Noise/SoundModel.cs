using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Noise;

/// <summary>
/// The general method of ISO 9613-2:1996. Each turbine is a point at its hub, and every receptor is downwind of all.
/// </summary>
/// <param name="types">One without a sound power is silent.</param>
/// <param name="terrain">It counts in the length of the path alone. Null for level ground.</param>
internal sealed class SoundModel(NoiseLimits limits, TurbineType[] types, Terrain? terrain)
{
    /// <summary>The distance at which a sound power is defined, and so the least that the method covers.</summary>
    private const double ReferenceMetres = 1;

    private readonly double[] _absorption =
    [
        .. Octaves.Hertz.Select(hertz => AirAbsorption.DecibelsPerMetre(hertz, limits.Temperature, limits.Humidity)),
    ];

    public bool IsLevel => terrain is null;

    public IReadOnlyList<Receptor> Receptors => limits.Receptors;

    /// <summary>In dB(A), for each receptor.</summary>
    public double[] Levels(Layout turbines) =>
        Array.ConvertAll(limits.Receptors, receptor =>
            Decibels.OfEnergy(receptor.Places().Max(place => EnergyAt(place, turbines)))
        );

    public double EnergyAt(Receptor receptor, Layout turbines) =>
        turbines.Sum(turbine =>
            Energy(
                turbine.Type,
                receptor.Height,
                turbine.Position.DistanceTo(receptor.Position),
                Terrain.Rise(GroundAt(receptor.Position), GroundAt(turbine.Position))
            )
        );

    /// <summary>NaN where it is not known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double GroundAt(Point place) => terrain?.HeightAt(place) ?? 0;

    /// <summary>How far one type's hub is above a height, on level ground.</summary>
    public double HubAbove(int type, double height) => types[type].HubHeight - height;

    /// <summary>The most that one turbine can add at a height and a distance in plan, whatever the ground's height.</summary>
    public double Loudest(int type, double height, double distance) =>
        Energy(type, height, distance, rise: IsLevel ? 0 : -HubAbove(type, height));

    /// <summary>What one turbine adds at a height, and at a distance in plan.</summary>
    /// <param name="rise">From the receptor's ground to the turbine's.</param>
    public double Energy(int type, double height, double distance, double rise = 0)
    {
        if (types[type] is not { SoundPower: { } power, HubHeight: var hubHeight })
            return 0;
        var path = Math.Max(
            ReferenceMetres,
            Math.Sqrt(distance * distance + Portable.Square(hubHeight - height + rise))
        );
        var divergence = 20 * Portable.Log10(path) + 11;
        var energy = 0.0;
        for (var octave = 0; octave < Octaves.Count; octave++)
        {
            var ground = GroundEffect.Of(octave, limits.Ground, hubHeight, height, distance);
            energy += Decibels.ToEnergy(power[octave] - divergence - _absorption[octave] * path - ground);
        }
        return energy;
    }
}

/// <summary>ISO 9613-1, at the pressure of sea level.</summary>
internal static class AirAbsorption
{
    private const double ZeroCelsius = 273.15;
    private const double ReferenceKelvin = 293.15;
    private const double TriplePoint = 273.16;

    /// <param name="humidity">Relative, in per cent.</param>
    public static double DecibelsPerMetre(double hertz, double celsius, double humidity)
    {
        var kelvin = celsius + ZeroCelsius;
        var warmth = kelvin / ReferenceKelvin;
        var vapour = humidity * Portable.Pow(10, 4.6151 - 6.8346 * Portable.Pow(TriplePoint / kelvin, 1.261));

        // The frequencies at which the two gases relax.
        var oxygen = 24 + 40_400 * vapour * (0.02 + vapour) / (0.391 + vapour);
        var nitrogen =
            (9 + 280 * vapour * Portable.Exp(-4.17 * (Portable.Pow(warmth, -1.0 / 3) - 1))) / Math.Sqrt(warmth);

        var squared = hertz * hertz;
        var classical = 1.84e-11 * Math.Sqrt(warmth);
        var byOxygen = 0.01275 * Portable.Exp(-2239.1 / kelvin) / (oxygen + squared / oxygen);
        var byNitrogen = 0.1068 * Portable.Exp(-3352 / kelvin) / (nitrogen + squared / nitrogen);
        return 20 / Portable.Log(10) * squared * (classical + Portable.Pow(warmth, -2.5) * (byOxygen + byNitrogen));
    }
}

/// <summary>The ground's attenuation by ISO 9613-2:1996, table 3, with one kind of ground all the way.</summary>
internal static class GroundEffect
{
    /// <summary>The regions at the source and at the receiver each reach so many of their heights.</summary>
    private const double RegionInHeights = 30;

    /// <summary>In dB. Hard ground reflects, which makes it negative.</summary>
    /// <param name="distance">In plan.</param>
    public static double Of(int octave, double ground, double sourceHeight, double receiverHeight, double distance)
    {
        var regions = RegionInHeights * (sourceHeight + receiverHeight);
        var middleShare = distance > regions ? 1 - regions / distance : 0;
        var porosity = octave == 0 ? 0 : ground;
        return InRegion(sourceHeight) + InRegion(receiverHeight) - 3 * middleShare * (1 - porosity);

        double InRegion(double height) => porosity * (1.5 + Dip(octave, height, distance)) - 1.5;
    }

    /// <summary>The table's a′, b′, c′ and d′, each less 1.5.</summary>
    private static double Dip(int octave, double height, double distance)
    {
        return Octaves.Hertz[octave] switch
        {
            125 => 3 * Reach() * Portable.Exp(-0.12 * Portable.Square(height - 5))
                + 5.7 * Fall(0.09) * (1 - Portable.Exp(-2.8e-6 * distance * distance)),
            250 => 8.6 * Reach() * Fall(0.09),
            500 => 14 * Reach() * Fall(0.46),
            1000 => 5 * Reach() * Fall(0.9),
            _ => 0,
        };

        double Reach() => 1 - Portable.Exp(-distance / 50);

        double Fall(double rate) => Portable.Exp(-rate * height * height);
    }
}
