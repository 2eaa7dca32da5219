using WindIslands.Farm.Costs;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Moves;
using WindIslands.Search.Problems;

namespace WindIslands.Search.Islands;

/// <summary>One evaluator's scratch memory. Nothing in it outlives a job.</summary>
internal sealed class Workspace(Problem problem)
{
    public FarmSolver Solver => field ??= problem.Energy.NewSolver(problem.Counts.Max);

    /// <summary>With room for the two parents' halves that a crossover joins.</summary>
    public MoveScorer Scorer => field ??= problem.Moves.NewScorer(2 * problem.Counts.Max);

    public Cable Cable => field ??= new(problem.Counts.Max);
}
