using System.Numerics;
using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>One vector of wakes in a <see cref="WakeStore{TV, T}"/>, with what a solver needs beside them.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly ref struct WakeSlot<TV, T>(ref T first)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly ref T _first = ref first;

    private enum Term
    {
        Strength,
        Width,
        Growth,
        Weight,
        Turbulence,
        HubHeight,
        Stirring,
        Count,
    }

    public static int Length => (int)Term.Count * TV.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WakeSlot<TV, T> After(nint slots) => new(ref Unsafe.Add(ref _first, slots * Length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WakeLanes<TV> Wake() => new(Load(Term.Strength), Load(Term.Width), Load(Term.Growth), Load(Term.Turbulence));

    /// <summary>What the wake's term in the superposition is multiplied by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV Weight() => Load(Term.Weight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV HubHeight() => Load(Term.HubHeight);

    /// <summary>The strength of the turbulence that it adds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV Stirring() => Load(Term.Stirring);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(in WakeLanes<TV> wake, TV weight, TV hubHeight)
    {
        Store(Term.Strength, wake.Strength);
        Store(Term.Width, wake.Width);
        Store(Term.Growth, wake.Growth);
        Store(Term.Weight, weight);
        Store(Term.Turbulence, wake.Turbulence);
        Store(Term.HubHeight, hubHeight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetStirring(TV stirring) => Store(Term.Stirring, stirring);

    /// <summary>Copies one wake into a lane of another slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyLane(int lane, WakeSlot<TV, T> to, int toLane)
    {
        for (var start = 0; start < (int)Term.Stirring * TV.Count; start += TV.Count)
            Unsafe.Add(ref to._first, start + toLane) = Unsafe.Add(ref _first, start + lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TV Load(Term term) => TV.Load(ref _first, (int)term * TV.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(Term term, TV value) => TV.Store(value, ref _first, (int)term * TV.Count);
}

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
