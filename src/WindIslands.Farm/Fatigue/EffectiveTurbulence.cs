using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Fatigue;

/// <summary>
/// Frandsen's effective turbulence intensity, after annex D of IEC 61400-1, stated plainly. Thread-safe.
/// </summary>
internal sealed class EffectiveTurbulence(TurbineType[] types, HubRoses roses, AmbientTurbulence ambient)
{
    /// <summary>That of blades in glass fibre.</summary>
    public const double DefaultWohler = 10;

    /// <summary>A wake counts in the winds from less than so many degrees to either side of its source.</summary>
    public const double HalfWidth = 10.8;

    /// <summary>In the source's diameters.</summary>
    public const double ReachInDiameters = 10;

    public TurbineType[] Types => types;

    public HubRoses Roses => roses;

    public AmbientTurbulence Ambient => ambient;

    public static double WohlerOf(TurbineType type) => type.Wohler ?? DefaultWohler;

    /// <summary>The intensity that a wake adds, so many of its source's diameters behind it.</summary>
    public static double Added(double diameters, double thrust) =>
        thrust > 0 ? 1 / (1.5 + 0.8 * diameters / Math.Sqrt(thrust)) : 0;

    public bool Reaches(Turbine source, Point place) =>
        source.Position.SquaredDistanceTo(place) is > 0 and var squared
        && squared < Portable.Square(ReachInDiameters * types[source.Type].Diameter);

    /// <summary>A turbine without a class is checked at the speeds of the one that its mean speed calls for.</summary>
    /// <param name="sources">They may include the turbine itself.</param>
    public TurbineTurbulence Of(Turbine turbine, ReadOnlySpan<Turbine> sources)
    {
        var type = types[turbine.Type];
        var meanSpeed = roses.MeanSpeed(turbine.Position, type.HubHeight);
        var wind = type.Class?.Wind ?? TurbineClasses.ForMeanSpeed(meanSpeed) ?? WindClass.I;
        return wind.Speeds()
            .Zip(Intensities(turbine, sources, wind), (speed, intensity) =>
                new TurbineTurbulence(type.Class, meanSpeed, speed, intensity)
            )
            .MaxBy(each => each.RatioTo(TurbulenceCategory.A))!;
    }

    /// <summary>At each of a class's speeds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Intensities(Turbine turbine, ReadOnlySpan<Turbine> sources, WindClass wind)
    {
        List<(TurbineType Type, double Diameters, double Bearing)> wakes = [];
        foreach (var source in sources)
        {
            if (!Reaches(source, turbine.Position))
                continue;
            var offset = source.Position - turbine.Position;
            wakes.Add((types[source.Type], offset.Length() / types[source.Type].Diameter, offset.Bearing()));
        }

        var (speeds, wohler) = (wind.Speeds(), WohlerOf(types[turbine.Type]));
        var shares = roses.At(turbine.Position, types[turbine.Type].HubHeight, wind);
        var (intensities, damage) = (new double[speeds.Length], new double[HubRoses.Degrees]);
        for (var s = 0; s < speeds.Length; s++)
        {
            var free = ambient.Representative(speeds[s]);
            Array.Fill(damage, Portable.Pow(free, wohler));
            foreach (var (type, diameters, bearing) in wakes)
            {
                var added = Added(diameters, type.Thrust.At(speeds[s]));
                var inWake = Portable.Pow(free * free + added * added, wohler / 2);
                for (var degree = (int)Math.Floor(bearing - HalfWidth); degree <= bearing + HalfWidth; degree++)
                {
                    ref var worst = ref damage[(degree + HubRoses.Degrees) % HubRoses.Degrees];
                    if (Math.Abs(degree - bearing) < HalfWidth && inWake > worst)
                        worst = inWake;
                }
            }
            intensities[s] = Portable.Pow(HubRoses.Dot(shares[s], damage), 1 / wohler);
        }
        return intensities;
    }
}

/// <summary>What one turbine meets.</summary>
/// <param name="Class">Its own, if it has one.</param>
/// <param name="MeanSpeed">At its hub, without wakes.</param>
/// <param name="Speed">Where its turbulence is highest for the limit, whichever the category.</param>
/// <param name="Intensity">The effective one at that speed.</param>
internal sealed record TurbineTurbulence(TurbineClass? Class, double MeanSpeed, int Speed, double Intensity)
{
    /// <summary>To its own limit; null without a class.</summary>
    public double? Ratio => Class is null ? null : RatioTo(Class.Category);

    /// <summary>The name of the least category that would do.</summary>
    public string NeededCategory =>
        Enum.GetValues<TurbulenceCategory>()
            .Where(category => RatioTo(category) <= 1)
            .Select(category => category.Name())
            .FirstOrDefault(TurbineClasses.Special);

    public double RatioTo(TurbulenceCategory category) => Intensity / category.LimitAt(Speed);
}
