using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Wakes;

/// <summary>A rotor as a wake's source sees it. All in metres.</summary>
/// <param name="Downwind">The distance along the wind.</param>
/// <param name="OffAxis">From its hub to the wake's axis.</param>
/// <param name="Radius">Its own.</param>
/// <param name="HubProduct">
/// Its hub height times the source's, which places the source's image under the ground.
/// </param>
internal readonly record struct WakeTarget(double Downwind, double OffAxis, double Radius, double HubProduct)
{
    /// <param name="aside">The level distance across the wind.</param>
    public static WakeTarget Between(TurbineType source, TurbineType target, double downwind, double aside)
    {
        var offAxis = double.Hypot(aside, target.HubHeight - source.HubHeight);
        return new(downwind, offAxis, target.Diameter / 2, source.HubHeight * target.HubHeight);
    }
}

/// <summary>A <see cref="WakeTarget"/> on lanes.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct TargetLanes<TV>(TV downwind, TV offAxis, TV radius, TV inverseRadius, TV hubProduct)
    where TV : struct, ILanes<TV>
{
    public readonly TV Downwind = downwind;
    public readonly TV OffAxis = offAxis;
    public readonly TV Radius = radius;
    public readonly TV InverseRadius = inverseRadius;
    public readonly TV HubProduct = hubProduct;
}

/// <summary>A turbine type's rotor on lanes, to be put into wakes.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct RotorLanes<TV>(TurbineType type)
    where TV : struct, ILanes<TV>
{
    public readonly TV HubHeight = TV.Of(type.HubHeight);

    private readonly TV _radius = TV.Of(type.Diameter / 2);
    private readonly TV _inverseRadius = TV.Of(1 / (type.Diameter / 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TargetLanes<TV> At(TV downwind, TV offAxis, TV sourceHubHeight) =>
        new(downwind, offAxis, _radius, _inverseRadius, sourceHubHeight * HubHeight);
}
