using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Wakes;

/// <summary>The state of a turbine that sheds a wake.</summary>
/// <param name="Thrust">Its thrust coefficient, at the speed that reaches it.</param>
/// <param name="Turbulence">The turbulence intensity that reaches it; zero where that is not known.</param>
internal readonly record struct WakeSource(double Thrust, double Turbulence = 0);

/// <summary>
/// The terms of a deficit that depend on the source alone, so that they are worked out once for all its targets. Each
/// deficit says what they hold.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct WakeLanes<TV>(TV strength, TV width, TV growth, TV turbulence = default)
    where TV : struct, ILanes<TV>
{
    public readonly TV Strength = strength;
    public readonly TV Width = width;
    public readonly TV Growth = growth;
    public readonly TV Turbulence = turbulence;
}
