using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Wakes.Superpositions;

/// <summary>The root of the sum of the squared deficits (Katic et al., 1986).</summary>
internal readonly struct RootSumSquare : ISuperposition
{
    public double Term(double deficit) => deficit * deficit;

    public double Total(IEnumerable<double> deficits) => Math.Sqrt(deficits.Sum(deficit => deficit * deficit));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV Term<TDeficit, TV>(ref TDeficit deficit, in WakeLanes<TV> wake, in TargetLanes<TV> target)
        where TDeficit : struct, IDeficit
        where TV : struct, ILanes<TV> => deficit.SquaredAt(wake, target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV TermOf<TV>(TV deficit)
        where TV : struct, ILanes<TV> => deficit * deficit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TV Total<TV>(TV sumOfTerms)
        where TV : struct, ILanes<TV> => TV.Sqrt(sumOfTerms);
}
