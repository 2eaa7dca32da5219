using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>Scores layouts by the exact model. It holds scratch memory, so each thread needs its own.</summary>
internal abstract class FarmSolver
{
    /// <summary>Of the layout last solved, in its order.</summary>
    public abstract ReadOnlySpan<double> PerTurbineMwh { get; }

    public abstract ReadOnlySpan<double> PerDirectionMwh { get; }

    public static FarmSolver Create(EnergyModel model, int capacity, VectorWidth width) =>
        width.Specialise(new ForLanes(model, capacity));

    /// <summary>The layout's net energy in MWh a year.</summary>
    public abstract double Solve(ReadOnlySpan<Turbine> layout);

    private sealed class ForLanes(EnergyModel model, int capacity) : ILanesUser<double, FarmSolver>
    {
        public FarmSolver Use<TV>()
            where TV : struct, ILanes<TV, double> => model.Wake.Specialise(new ForWake<TV>(model, capacity));
    }

    private sealed class ForWake<TV>(EnergyModel model, int capacity) : IWakeUser<FarmSolver>
        where TV : struct, ILanes<TV, double>
    {
        public FarmSolver Use<TDeficit, TSum, TTurbulence>()
            where TDeficit : struct, IDeficit
            where TSum : struct, ISuperposition
            where TTurbulence : struct, IAddedTurbulence =>
            new VectorSolver<TDeficit, TSum, TTurbulence, TV>(model, capacity);
    }
}
