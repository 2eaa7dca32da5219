using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Wakes.Superpositions;

/// <summary>The plain sum of the deficits.</summary>
internal readonly struct LinearSum : ISuperposition
{
    public double Term(double deficit) => deficit;

    public double Total(IEnumerable<double> deficits) => deficits.Sum();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV Term<TDeficit, TV>(ref TDeficit deficit, in WakeLanes<TV> wake, in TargetLanes<TV> target)
        where TDeficit : struct, IDeficit
        where TV : struct, ILanes<TV> => deficit.At(wake, target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV TermOf<TV>(TV deficit)
        where TV : struct, ILanes<TV> => deficit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV Total<TV>(TV sumOfTerms)
        where TV : struct, ILanes<TV> => sumOfTerms;
}
