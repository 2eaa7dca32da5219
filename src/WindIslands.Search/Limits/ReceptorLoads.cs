using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;

namespace WindIslands.Search.Limits;

/// <summary>What turbines add up to at one receptor, such as sound at a dwelling, as a share of its limit.</summary>
internal interface IReceptorLoad
{
    Point Position { get; }

    /// <summary>From the turbines that the search does not move.</summary>
    double Standing { get; }

    double Of(Turbine turbine);
}

/// <summary>Loads that add up at receptors.</summary>
/// <typeparam name="TLoad">A struct, so that the moves are compiled for it.</typeparam>
internal sealed record ReceptorLoads<TLoad> : Loads
    where TLoad : struct, IReceptorLoad
{
    private readonly TLoad[][] _groups;

    /// <param name="receptors">Those that the farm could overload, from the one most at risk.</param>
    public ReceptorLoads(TLoad[] receptors, Bounds site) =>
        _groups = ReceptorGroups.Of(receptors, receptor => receptor.Position, site);

    public override double Excess(ReadOnlySpan<Turbine> turbines)
    {
        var excess = 0.0;
        foreach (var group in _groups)
        {
            foreach (var receptor in group)
                excess += Math.Max(0, receptor.With(turbines) - 1);
        }
        return excess;
    }

    public override MoveScorer Penalised(MoveScorer scorer, double weight) =>
        new ReceptorPenalty<TLoad>(scorer, _groups, weight);
}

internal static class ReceptorLoad
{
    /// <summary>That of a layout, with the standing turbines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double With<TLoad>(this TLoad receptor, ReadOnlySpan<Turbine> turbines)
        where TLoad : struct, IReceptorLoad
    {
        var load = receptor.Standing;
        foreach (var turbine in turbines)
            load += receptor.Of(turbine);
        return load;
    }
}
