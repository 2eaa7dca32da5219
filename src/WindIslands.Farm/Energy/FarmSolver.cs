using System.Numerics;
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

    public static FarmSolver Create(EnergyModel model, int capacity, VectorWidth width, bool isSingle) =>
        isSingle
            ? width.Specialise(new ForLanes<float>(model, capacity))
            : width.Specialise(new ForLanes<double>(model, capacity));

    /// <summary>The layout's energy after wakes, in MWh a year.</summary>
    public double Solve(ReadOnlySpan<Turbine> layout) => Solve(layout, Range.All);

    /// <summary>The same from some of the model's directions. Each gives the same bits in any range.</summary>
    public abstract double Solve(ReadOnlySpan<Turbine> layout, Range directions, IOutputMeter? meter = null);

    private sealed class ForLanes<T>(EnergyModel model, int capacity) : ILanesUser<T, FarmSolver>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        public FarmSolver Use<TV>()
            where TV : struct, ILanes<TV, T> => model.Wake.Specialise(new ForWake<TV, T>(model, capacity));
    }

    private sealed class ForWake<TV, T>(EnergyModel model, int capacity) : IWakeUser<FarmSolver>
        where TV : struct, ILanes<TV, T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        public FarmSolver Use<TDeficit, TSum, TTurbulence>()
            where TDeficit : struct, IDeficit
            where TSum : struct, ISuperposition
            where TTurbulence : struct, IAddedTurbulence =>
            new VectorSolver<TDeficit, TSum, TTurbulence, TV, T>(model, capacity);
    }
}
