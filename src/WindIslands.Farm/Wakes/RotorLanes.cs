using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Wakes;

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
