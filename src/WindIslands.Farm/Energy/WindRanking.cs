using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Energy;

/// <summary>Ranks turbines from upstream to downstream, in one wind direction after another.</summary>
internal sealed class WindRanking(int capacity)
{
    // By rank.
    private readonly int[] _turbineAt = new int[capacity];
    private readonly LaneBuffer<double> _x = new(capacity);
    private readonly LaneBuffer<double> _y = new(capacity);

    /// <summary>Each turbine starts at the rank of its number.</summary>
    public void Place(int turbine, Point position) =>
        (_turbineAt[turbine], _x[turbine], _y[turbine]) = (turbine, position.X, position.Y);

    /// <summary>
    /// Gives each rank's turbine and its place. It is an insertion sort, since the ranking of the direction before is
    /// nearly right. Ties go by number, so that a direction gives the same bits whichever came before it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Face(Inflow inflow, Span<int> turbines, LaneBuffer<double> downwinds, LaneBuffer<double> across)
    {
        var count = turbines.Length;
        Project(-inflow.Sin, inflow.Cos, ref downwinds.First, count);

        var downwind = downwinds.Slice(0, count);
        var turbineAt = _turbineAt.AsSpan(0, count);
        ref var x = ref _x.First;
        ref var y = ref _y.First;
        for (var next = 1; next < downwind.Length; next++)
        {
            for (var rank = next; rank > 0 && downwind[rank - 1] >= downwind[rank]; rank--)
            {
                if (downwind[rank - 1] == downwind[rank] && turbineAt[rank - 1] < turbineAt[rank])
                    break;
                MoveUp(ref downwind[rank]);
                MoveUp(ref turbineAt[rank]);
                MoveUp(ref Unsafe.Add(ref x, rank));
                MoveUp(ref Unsafe.Add(ref y, rank));
            }
        }

        Project(inflow.Cos, inflow.Sin, ref across.First, count);
        turbineAt.CopyTo(turbines);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MoveUp<T>(ref T item) => (item, Unsafe.Add(ref item, -1)) = (Unsafe.Add(ref item, -1), item);

    /// <summary>a·x − b·y for each rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Project(double a, double b, ref double target, int count)
    {
        ref var x = ref _x.First;
        ref var y = ref _y.First;
        for (nuint rank = 0; rank < (nuint)count; rank += (nuint)Vector128<double>.Count)
            (Vector128.LoadUnsafe(ref x, rank) * a - Vector128.LoadUnsafe(ref y, rank) * b).StoreUnsafe(
                ref target,
                rank
            );
    }
}
