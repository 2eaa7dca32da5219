using WindIslands.Farm.Yields;
using WindIslands.Search.Problems;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>How much work a generation does. It is counted in trials and never timed, so that runs repeat.</summary>
internal sealed class Effort
{
    /// <summary>
    /// A trial costs in proportion to the turbines, plus an overhead. This many pairs take 10 to 20 ms.
    /// </summary>
    private const int PairsPerGeneration = 1_000_000;
    private const int OverheadInPairs = 12;

    private const long FewestTrialsPerTurbine = 30;
    private const long MostTrialsPerTurbine = 2500;

    /// <summary>Without a guide, a generation still makes this many trials, however long they take.</summary>
    private const long FewestExactTrials = 200;

    // What one exact evaluation costs, in guided trials.
    private const double TrialsPerFlowCase = 0.3;
    private const int TrialsPerTurbine = 2;

    /// <summary>A solve that gives the power in each flow case costs about so many plain ones.</summary>
    private const int MeteredSolves = 2;

    private readonly long _trialsPerGeneration;

    public Effort(Problem problem)
    {
        var turbines = problem.Counts.Max;
        var neighbours = (problem.Guide?.Neighbours.Near ?? problem.Energy.Neighbours).Count;
        var affordable =
            PairsPerGeneration / (turbines + neighbours + problem.Penalties.PairsPerTrial + OverheadInPairs);
        var guided = Math.Clamp(affordable, FewestTrialsPerTurbine * turbines, MostTrialsPerTurbine * turbines);
        var flowCases = problem.Energy.Inflows.Sum(inflow => inflow.Speeds.Length);
        TrialsPerExactEvaluation = TrialsPerFlowCase * flowCases + TrialsPerTurbine * turbines;
        _trialsPerGeneration = problem.Guide is null
            ? Math.Max(FewestExactTrials, (long)(guided / TrialsPerExactEvaluation))
            : guided;
        TrialsPerExactEvaluation *= 1 + (problem.Night?.SolvesFor(turbines) ?? 0);
        if (problem.Study.Part<ExportLimit>() is not null)
            TrialsPerExactEvaluation *= MeteredSolves;
    }

    public double TrialsPerExactEvaluation { get; }

    public long TrialsIn(double generations) => (long)(generations * _trialsPerGeneration);
}
