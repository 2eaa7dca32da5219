using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;

namespace WindIslands.Search.Limits;

/// <summary>Takes a penalty for loads above their limits off another scorer's energy.</summary>
/// <param name="fullWeight">The MWh a year that twice a limit costs, at a strictness of one.</param>
internal abstract class LoadPenalty(MoveScorer inner, double fullWeight) : MoveScorer
{
    /// <summary>The penalty starts this near to a limit, so that the error of a table cannot take a layout over.</summary>
    protected const double Aim = 0.9995;

    private const double Tightening = 4;

    public override ReadOnlySpan<Turbine> Turbines => inner.Turbines;

    public override double Energy => inner.Energy - Weight * ExcessOverAim;

    public override double Penalty => Weight * ExcessOverAim + inner.Penalty;

    protected MoveScorer Inner => inner;

    protected double Weight { get; private set; }

    protected abstract double ExcessOverAim { get; }

    public override void Refocus(double strictness)
    {
        inner.Refocus(strictness);
        Weight = strictness * fullWeight;
    }

    public override bool Tighten()
    {
        Weight *= Tightening;
        return inner.Tighten();
    }

    public override void ShareRoom(int moving) => inner.ShareRoom(moving);

    public override double Add(Turbine turbine) => inner.Add(turbine) - Weight * Joined(turbine);

    public override double Remove(int index)
    {
        var change = Weight * Leaving(index);
        return inner.Remove(index) + change;
    }

    public override void Append(Turbine turbine)
    {
        inner.Append(turbine);
        Joined(turbine);
    }

    public override bool IsCrowded(Turbine turbine, SpacingRule spacing) => inner.IsCrowded(turbine, spacing);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static double Above(double load) => double.MaxNative(0, load - Aim);

    /// <summary>
    /// The load that leaves the last so many turbines their share. An excess is shared by what each adds to the load. So is
    /// half of any room, and the rest by their number.
    /// </summary>
    protected static double WithShareOfRoom<TLoad>(TLoad receptor, ReadOnlySpan<Turbine> turbines, int moving)
        where TLoad : struct, IReceptorLoad
    {
        var load = receptor.With(turbines);
        var (own, all) = (receptor.With(turbines[^moving..]) - receptor.Standing, load - receptor.Standing);
        var byNumber = (double)moving / turbines.Length;
        var byLoad = all > 0 ? own / all : byNumber;
        return Aim - (Aim - load) * (load < Aim ? (byLoad + byNumber) / 2 : byLoad);
    }

    /// <summary>Adds the loads of the turbine that has just been appended.</summary>
    /// <returns>The change in the excess.</returns>
    protected abstract double Joined(Turbine turbine);

    /// <summary>Likewise takes off those of one that is about to be removed.</summary>
    protected abstract double Leaving(int index);
}
