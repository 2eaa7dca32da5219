using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Noise;

/// <summary>The sound energy at one receptor as a share of its limit, made quick for the search.</summary>
/// <param name="standing">The energy of the turbines that the search does not move.</param>
/// <param name="tables">By type, at the receptor's height.</param>
internal sealed class ReceptorLoad(Receptor receptor, double standing, SoundTable[] tables)
{
    private readonly double _perEnergy = 1 / Decibels.ToEnergy(receptor.Limit);

    public Point Position { get; } = receptor.Position;

    /// <summary>What one turbine adds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(Turbine turbine) => tables[turbine.Type].At(turbine.Position.DistanceTo(Position)) * _perEnergy;

    /// <summary>That of a layout, with the standing turbines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double With(ReadOnlySpan<Turbine> turbines)
    {
        var load = standing * _perEnergy;
        foreach (var turbine in turbines)
            load += Of(turbine);
        return load;
    }
}
