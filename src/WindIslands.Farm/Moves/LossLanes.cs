using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Moves;

/// <summary>The <see cref="LossCurves"/> with a lane for each direction of a <see cref="Compass"/>.</summary>
internal readonly struct LossLanes<TV>
    where TV : struct, ILanes<TV, float>
{
    // By type, block of directions, term and lane.
    private readonly LaneBuffer<float> _coefficients;
    private readonly int _perType;

    // Not as vectors, which in an object would straddle two cache lines.
    private readonly float _knot0;
    private readonly float _knot1;
    private readonly float _knot2;
    private readonly float _knot3;

    /// <param name="places">For each direction of the rose, its lane.</param>
    /// <param name="lanes">A multiple of the vector's length.</param>
    public LossLanes(LossCurves curves, IEnumerable<int> places, int lanes)
    {
        _perType = lanes * LossBasis.Terms;
        _coefficients = new(curves.Coefficients.Length * _perType);
        _knot0 = (float)curves.Knots[0];
        _knot1 = (float)curves.Knots[1];
        _knot2 = (float)curves.Knots[2];
        _knot3 = (float)curves.Knots[3];
        foreach (var (type, byDirection) in curves.Coefficients.Index())
        {
            foreach (var (place, coefficients) in places.Zip(byDirection))
            {
                var (block, lane) = Math.DivRem(place, TV.Count);
                var first = type * _perType + block * LossBasis.Terms * TV.Count + lane;
                for (var term = 0; term < LossBasis.Terms; term++)
                    _coefficients[first + term * TV.Count] += (float)coefficients[term];
            }
        }
    }

    /// <summary>To be passed to <see cref="At"/>, and where possible taken once before a loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float CoefficientsOf(int type) => ref Unsafe.Add(ref _coefficients.First, type * _perType);

    /// <summary>MWh a year in each direction of a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TV At(TV deficit, ref float coefficients, nint firstDirection)
    {
        ref var terms = ref Unsafe.Add(ref coefficients, firstDirection * LossBasis.Terms);
        var cubic = TV.MulAdd(Term(ref terms, 2), deficit, Term(ref terms, 1));
        cubic = deficit * TV.MulAdd(cubic, deficit, Term(ref terms, 0));

        // Two chains, so that the processor can work on both at once.
        var first = TV.MulAdd(TV.Min(deficit, TV.Broadcast(_knot2)), Term(ref terms, 5), cubic);
        var second = TV.Min(deficit, TV.Broadcast(_knot0)) * Term(ref terms, 3);
        second = TV.MulAdd(TV.Min(deficit, TV.Broadcast(_knot1)), Term(ref terms, 4), second);
        second = TV.MulAdd(TV.Min(deficit, TV.Broadcast(_knot3)), Term(ref terms, 6), second);
        return first + second;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Term(ref float terms, int term) => TV.Load(ref terms, term * TV.Count);
}
