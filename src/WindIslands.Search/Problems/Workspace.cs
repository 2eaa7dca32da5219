using WindIslands.Farm.Costs;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Populations;
using WindIslands.Search.Pricing;

namespace WindIslands.Search.Problems;

/// <summary>One evaluator's scratch memory, and the scoring that needs it. Nothing in it outlives a job.</summary>
internal sealed class Workspace(Problem problem)
{
    public FarmSolver Solver => field ??= problem.Energy.NewSolver(problem.Counts.Max);

    /// <summary>With room for the two parents' parts that a crossover joins.</summary>
    public int ScorerCapacity => 2 * problem.Counts.Max;

    public MoveScorer Scorer =>
        field ??= problem.Guide?.NewScorer(ScorerCapacity) ?? new ExactMoveScorer(problem.Energy, ScorerCapacity);

    public SpanningTree Cable => field ??= new(problem.Counts.Max);

    public Design DesignOf(ReadOnlySpan<Turbine> layout)
    {
        var cableMetres = problem.UsesCable ? Cable.Build(layout) : 0;
        return new(layout, problem.Scale.Cost.Of(layout, cableMetres), cableMetres);
    }

    /// <summary>By the exact model. The violation is that of priced constraints alone: moves keep the others.</summary>
    public Individual Score(Layout layout, double[]? genes = null)
    {
        var design = DesignOf(layout);
        var score = new Score(
            Solver.Solve(layout),
            design.Cost,
            design.CableMetres,
            problem.Constraints.Excess(design)
        );
        return new(layout, score, genes ?? []);
    }
}
