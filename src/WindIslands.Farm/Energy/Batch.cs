using System.Numerics;
using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Energy;

/// <summary>
/// The ranks from First up to, but without, End: turbines of one type, none of which wakes another. Each step of the
/// kernel takes all of them in one loop, so that the processor works on several at once and has few branches to foresee.
/// </summary>
internal readonly record struct Batch(int First, int End)
{
    public const int MostTurbines = 32;

    public int Count
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => End - First;
    }

    /// <summary>
    /// A batch's figures have a row of speeds for each turbine. Its length is a power of two, and holds two of the
    /// widest vectors at least.
    /// </summary>
    public static int RowLength(int speeds) =>
        Math.Max((int)BitOperations.RoundUpToPowerOf2((uint)speeds), 2 * LaneSum.Lanes);
}
