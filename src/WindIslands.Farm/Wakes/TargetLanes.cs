using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Wakes;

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
