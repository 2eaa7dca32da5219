using WindIslands.Farm.Simd;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>Scores layouts by the exact model without allocating. It holds scratch memory, so each thread needs its own.</summary>
internal abstract class FarmSolver
{
    /// <summary>Of the layout last solved, in its order.</summary>
    public abstract ReadOnlySpan<double> PerTurbineMwh { get; }

    public abstract ReadOnlySpan<double> PerDirectionMwh { get; }

    public static FarmSolver Create(EnergyModel model, int capacity, VectorWidth width) =>
        model.Wake.Specialise(new ForWake(model, capacity, width));

    /// <summary>The layout's net energy in MWh a year.</summary>
    public abstract double Solve(ReadOnlySpan<Point> layout);

    private sealed class ForWake(EnergyModel model, int capacity, VectorWidth width) : IWakeUser<FarmSolver>
    {
        public FarmSolver Use<TWake>(TWake wake)
            where TWake : struct, IWakeLanes => width.Specialise(new ForLanes<TWake>(model, capacity, wake));
    }

    private sealed class ForLanes<TWake>(EnergyModel model, int capacity, TWake wake) : ILanesUser<double, FarmSolver>
        where TWake : struct, IWakeLanes
    {
        public FarmSolver Use<TV>()
            where TV : struct, ILanes<TV, double> => new VectorSolver<TWake, TV>(model, capacity, wake);
    }
}
