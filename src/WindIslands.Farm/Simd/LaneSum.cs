using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace WindIslands.Farm.Simd;

/// <summary>A sum whose order is the same on every processor, whatever the width of its vectors.</summary>
internal static class LaneSum
{
    /// <summary>Those of the widest vector, to which arrays are padded.</summary>
    public const int Lanes = 16;

    /// <summary>Adds up some values, and leaves zeros in their place.</summary>
    /// <param name="values">Followed by zeros, up to a multiple of <see cref="Lanes"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float TakeFrom(ref float values, int count)
    {
        const int Half = Lanes / 2;
        var lower = Vector256<float>.Zero;
        var upper = Vector256<float>.Zero;
        for (nuint first = 0; first < (nuint)count; first += Lanes)
        {
            lower += Vector256.LoadUnsafe(ref values, first);
            upper += Vector256.LoadUnsafe(ref values, first + Half);
            Vector256<float>.Zero.StoreUnsafe(ref values, first);
            Vector256<float>.Zero.StoreUnsafe(ref values, first + Half);
        }
        var both = lower + upper;
        return Of(both.GetLower() + both.GetUpper());
    }

    /// <summary>The framework's own sum pairs the lanes differently on different processors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Of<T>(Vector128<T> lanes)
        where T : IAdditionOperators<T, T, T> =>
        Vector128<T>.Count == 2 ? lanes[0] + lanes[1] : lanes[0] + lanes[2] + (lanes[1] + lanes[3]);
}
