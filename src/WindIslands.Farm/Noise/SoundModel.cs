using WindIslands.Farm.Layouts;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Noise;

/// <summary>
/// The general method of ISO 9613-2:1996. Each turbine is a point at its hub, and every receptor is downwind of all.
/// </summary>
/// <param name="types">One without a sound power is silent.</param>
internal sealed class SoundModel(NoiseLimits limits, TurbineType[] types)
{
    /// <summary>The distance at which a sound power is defined, and so the least that the method covers.</summary>
    private const double ReferenceMetres = 1;

    private readonly double[] _absorption =
    [
        .. Octaves.Hertz.Select(hertz => AirAbsorption.DecibelsPerMetre(hertz, limits.Temperature, limits.Humidity)),
    ];

    public IReadOnlyList<Receptor> Receptors => limits.Receptors;

    /// <summary>In dB(A), for each receptor.</summary>
    public double[] Levels(Layout turbines) =>
        Array.ConvertAll(limits.Receptors, receptor => Decibels.OfEnergy(EnergyAt(receptor, turbines)));

    public double EnergyAt(Receptor receptor, Layout turbines) =>
        turbines.Sum(turbine => Energy(turbine.Type, receptor.Height, turbine.Position.DistanceTo(receptor.Position)));

    /// <summary>What one turbine adds at a height, and at a distance in plan.</summary>
    public double Energy(int type, double height, double distance)
    {
        if (types[type] is not { SoundPower: { } power, HubHeight: var hubHeight })
            return 0;
        var path = Math.Max(ReferenceMetres, Math.Sqrt(distance * distance + Portable.Square(hubHeight - height)));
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
