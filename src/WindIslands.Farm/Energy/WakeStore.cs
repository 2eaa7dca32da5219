using System.Numerics;
using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Energy;

/// <summary>Slots of one vector of wakes each.</summary>
internal readonly struct WakeStore<TV, T>(int slots)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly LaneBuffer<T> _values = new((slots + 1) * WakeSlot<TV, T>.Length);

    public WakeSlot<TV, T> this[nint slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(ref Unsafe.Add(ref _values.First, slot * WakeSlot<TV, T>.Length));
    }
}
