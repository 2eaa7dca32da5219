using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>
/// Slots of one vector of wakes each, with what a solver needs beside them. A slot's terms lie together.
/// </summary>
internal readonly struct WakeStore<TV>(int slots)
    where TV : struct, ILanes<TV, double>
{
    private readonly LaneBuffer<double> _values = new(slots * (int)Term.Count * TV.Count);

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

    /// <param name="weight">What the wake's term in the superposition is multiplied by.</param>
    /// <param name="stirring">The strength of the turbulence that it adds.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(nint slot, in WakeLanes<TV> wake, TV weight, TV hubHeight, TV stirring)
    {
        TV.Store(wake.Strength, ref At(slot, Term.Strength), 0);
        TV.Store(wake.Width, ref At(slot, Term.Width), 0);
        TV.Store(wake.Growth, ref At(slot, Term.Growth), 0);
        TV.Store(weight, ref At(slot, Term.Weight), 0);
        TV.Store(wake.Turbulence, ref At(slot, Term.Turbulence), 0);
        TV.Store(hubHeight, ref At(slot, Term.HubHeight), 0);
        TV.Store(stirring, ref At(slot, Term.Stirring), 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WakeLanes<TV> Wake(nint slot) =>
        new(Load(slot, Term.Strength), Load(slot, Term.Width), Load(slot, Term.Growth), Load(slot, Term.Turbulence));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV Weight(nint slot) => Load(slot, Term.Weight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV HubHeight(nint slot) => Load(slot, Term.HubHeight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV Stirring(nint slot) => Load(slot, Term.Stirring);

    /// <summary>Copies one wake into a lane of another store's first slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyLane(nint slot, int lane, WakeStore<TV> to, int toLane)
    {
        for (var term = Term.Strength; term < Term.Stirring; term++)
            Unsafe.Add(ref to.At(0, term), toLane) = Unsafe.Add(ref At(slot, term), lane);
    }

    /// <summary>Takes one lane of the first slot out of the superposition.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Silence(int lane) => Unsafe.Add(ref At(0, Term.Weight), lane) = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TV Load(nint slot, Term term) => TV.Load(ref At(slot, term), 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double At(nint slot, Term term) =>
        ref Unsafe.Add(ref _values.First, (slot * (int)Term.Count + (int)term) * TV.Count);
}
