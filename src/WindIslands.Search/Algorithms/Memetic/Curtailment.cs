using WindIslands.Farm.Layouts;
using WindIslands.Farm.Yields;
using WindIslands.Search.Pricing;
using WindIslands.Search.Problems;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// What an export limit does to the worth of a move. With K rated kW, the guide's energy G, and a duration curve that makes
/// e·K and exports X(K), the export is about X(K) + φ·(G − e·K), where φ is the share of the wake loss that counts. Divided
/// by φ, that is the guide's energy less a price.
/// </summary>
/// <param name="held">The turbines that a design does not list, beside the built ones.</param>
internal sealed class Curtailment(Problem problem, DurationCurve curve, Layout held)
{
    /// <summary>Under a limit that nearly always binds, wakes still break ties.</summary>
    private const double LeastShare = 0.05;

    private readonly double _limitKw = problem.Study.Part<ExportLimit>()!.Kw;
    private readonly double[] _ratedKw = Array.ConvertAll(problem.Study.Types(), type => type.RatedKw());

    /// <summary>By the problem's own curve, which needs no solve. Null without a limit.</summary>
    public static Curtailment? Typical(Problem problem, Layout held) =>
        problem.DurationCurve is { } curve ? new(problem, curve, held) : null;

    /// <summary>By the curve of the layout in the scorer, where the rated power is searched for and so needs it.</summary>
    public static Curtailment? Of(Workspace workspace)
    {
        var problem = workspace.Problem;
        if (problem.DurationCurve is null || (problem.Counts.Min == problem.Counts.Max && !problem.Rules.Mix.IsChosen))
            return Typical(problem, held: []);
        var farm = workspace.FarmOf(workspace.Scorer.ToLayout());
        return new(problem, new(problem.Energy, farm, workspace.Solver), held: []);
    }

    /// <summary>Of a layout to which the guide gives so much.</summary>
    public double ExportedMwh(ReadOnlySpan<Turbine> turbines, double guideMwh)
    {
        var kw = OthersKw() + RatedKw(turbines);
        return guideMwh * curve.ExportedMwh(kw, _limitKw) / Math.Max(curve.MwhPerKw * kw, FarmScale.LeastDivisor);
    }

    /// <summary>An aim in exported energy as one in the guide's, near a layout.</summary>
    public Scalarisation Guiding(Scalarisation aim, ReadOnlySpan<Turbine> near)
    {
        var othersKw = OthersKw();
        var share = Math.Max(LeastShare, curve.ShareOfWakesThatCount(othersKw + RatedKw(near), _limitKw));
        var scaled = aim.Prices.Select(price => price with { Of = (in design) => price.Of(design) / share });
        return new(aim.Counts, [.. scaled, new(Dependence.Count, Curtailed)]) { ExactPrices = aim.Prices };

        double Curtailed(in Design design)
        {
            var kw = othersKw + RatedKw(design.Turbines);
            return curve.MwhPerKw * kw - curve.ExportedMwh(kw, _limitKw) / share;
        }
    }

    private double OthersKw() => RatedKw(held) + RatedKw(problem.Study.BuiltLayout());

    private double RatedKw(ReadOnlySpan<Turbine> turbines)
    {
        if (_ratedKw is [var only])
            return only * turbines.Length;
        var kw = 0.0;
        foreach (var turbine in turbines)
            kw += _ratedKw[turbine.Type];
        return kw;
    }
}
