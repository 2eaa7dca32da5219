using WindIslands.Farm.Costs;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Populations;
using WindIslands.Search.Pricing;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Problems;

/// <summary>
/// One evaluator's scratch memory, and the scoring that needs it. Nothing in it outlives a job. Layouts hold the new
/// turbines, and scores are those of the whole farm.
/// </summary>
internal sealed class Workspace(Problem problem)
{
    private readonly Layout _built = problem.Study.BuiltLayout();

    /// <summary>It solves the new turbines, followed by the built ones.</summary>
    public FarmSolver Solver => field ??= problem.Energy.NewSolver(problem.Counts.Max + _built.Count);

    /// <summary>With room for the two parents' parts that a crossover joins.</summary>
    public int ScorerCapacity => 2 * problem.Counts.Max;

    /// <summary>With the constraints' penalties.</summary>
    public MoveScorer Scorer => field ??= problem.Constraints.Penalised(NewEnergyScorer(), problem.Scale.OverridingMwh);

    public SpanningTree Cable => field ??= new(problem.Counts.Max, _built);

    /// <summary>One without penalties.</summary>
    public MoveScorer NewEnergyScorer()
    {
        var capacity = ScorerCapacity + _built.Count;
        var scorer = problem.Guide?.NewScorer(capacity) ?? new ExactMoveScorer(problem.Energy, capacity);
        return _built.Count == 0 ? scorer : new BesideBuiltScorer(scorer, _built);
    }

    public Design DesignOf(ReadOnlySpan<Turbine> layout)
    {
        var cableMetres = problem.UsesCable ? Cable.Build(layout) : 0;
        return new(layout, problem.Scale.Cost.Of(layout, cableMetres), cableMetres);
    }

    /// <summary>By the exact model. The violation is that of the constraints that moves can break.</summary>
    public Individual Score(Layout layout, double[]? genes = null)
    {
        var design = DesignOf(layout);
        Layout farm = _built.Count == 0 ? layout : [.. layout, .. _built];
        var score = new Score(Solver.Solve(farm), design.Cost, design.CableMetres, problem.Constraints.Excess(design));
        return new(layout, score, genes ?? []);
    }
}
