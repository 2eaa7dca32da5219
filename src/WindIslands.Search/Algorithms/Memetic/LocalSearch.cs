using WindIslands.Search.Operators;
using WindIslands.Search.Placement;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>Gives an offspring one generation's worth of annealing.</summary>
internal sealed class LocalSearch
{
    /// <summary>
    /// A generation is annealed in stages, so that the temperature and the prices follow their curves even in an
    /// anneal of one generation.
    /// </summary>
    private const int Stages = 4;

    /// <summary>
    /// After this share of an anneal, all turbines settle round what changed in the offspring's focus.
    /// </summary>
    private const double FocusedShare = 0.75;

    private const double FirstStepsPerDiameter = 10;

    // The search for a lattice and the polishing each get a share of the anneal's duration, up to a limit.
    private const double LatticeShare = 0.5;
    private const double MostLatticeGenerations = 6;
    private const double PolishShare = 0.1;
    private const double MostPolishGenerations = 2;

    private readonly Problem _problem;
    private readonly Effort _effort;
    private readonly double _temperatureScale;
    private readonly Polisher _polisher;

    public LocalSearch(Problem problem)
    {
        _problem = problem;
        _effort = new(problem);
        _temperatureScale = TemperatureScale.Of(problem);
        _polisher = new(_temperatureScale, _effort.TrialsPerExactEvaluation);
    }

    public Improvement Improve(Offspring offspring, Workspace workspace, RandomStream random)
    {
        var moves = MovesFor(offspring, workspace, random);
        workspace.Load(offspring.Age > 0 ? offspring.Layout : [], offspring.Connections);
        if (offspring.Age == 0)
        {
            workspace.Scorer.Refocus(Offspring.StrictnessAt(progress: 0));
            moves.Initialise(
                offspring,
                _effort.TrialsIn(Math.Min(LatticeShare * offspring.Duration, MostLatticeGenerations))
            );
        }
        workspace.Reconnect(random);
        var curtailment = _problem.Objectives.IsSingle ? Curtailment.Of(workspace) : null;
        for (var stage = 0; stage < Stages; stage++)
        {
            var (from, to) = (
                offspring.ProgressAt((double)stage / Stages),
                offspring.ProgressAt((stage + 1.0) / Stages)
            );
            workspace.Scorer.Refocus(Offspring.StrictnessAt(to));
            moves.Anneal(StageOf(offspring, workspace, curtailment, from, to));
        }

        var older = offspring with
        {
            Layout = workspace.Scorer.ToLayout(),
            Age = offspring.Age + 1,
            Connections = workspace.Connections(),
            Step = moves.Step,
        };
        return older.Age < older.Duration
            ? new(older, Finished: null, moves.Trials)
            : Finish(older, moves, workspace, curtailment);
    }

    private IMoves MovesFor(Offspring offspring, Workspace workspace, RandomStream random)
    {
        if (_problem.Layouts is LatticeSite lattices)
            return new LatticeMoves(_problem, lattices, workspace, random);
        var firstStep = Math.Max(_problem.Scale.Diameter / FirstStepsPerDiameter, _problem.Space.LeastStep);
        return new TurbineMoves(_problem, workspace, random, offspring.Age > 0 ? offspring.Step : firstStep);
    }

    private AnnealStage StageOf(
        Offspring offspring,
        Workspace workspace,
        Curtailment? curtailment,
        double from,
        double to
    ) =>
        new(
            Scalarise(offspring, workspace, curtailment),
            _effort.TrialsIn(1.0 / Stages),
            Temperature(offspring, from),
            Temperature(offspring, to),
            from < FocusedShare ? offspring.Focus : Disc.Everywhere
        );

    private Improvement Finish(Offspring offspring, IMoves moves, Workspace workspace, Curtailment? curtailment)
    {
        for (var settling = 0; settling < Offspring.MostSettlings && workspace.Scorer.Tighten(); settling++)
            moves.Anneal(StageOf(offspring, workspace, curtailment, from: 1, to: 1));

        var effort = _effort.TrialsIn(Math.Min(PolishShare * offspring.Duration, MostPolishGenerations));
        var (best, evaluations) = _polisher.Polish(
            Scalarise(offspring, workspace, curtailment),
            moves,
            workspace,
            effort
        );
        return new(offspring, best, moves.Trials + evaluations);
    }

    private double Temperature(Offspring offspring, double progress) =>
        _temperatureScale * offspring.TemperatureAt(progress);

    private Scalarisation Scalarise(Offspring offspring, Workspace workspace, Curtailment? curtailment)
    {
        if (!_problem.Objectives.IsSingle)
            return Scalarisation.OnFront(_problem, offspring.Count, offspring.TradeOffWeights) with
            {
                KeepsTypes = offspring.KeepsTypes,
            };
        var mwh = workspace.Scorer.Energy + workspace.Scorer.Penalty;
        return Scalarisation.ByGuide(_problem, workspace.Moving.Design(), mwh, curtailment);
    }
}

/// <summary>
/// Climbs on the exact model, among the moves that the guide finds about as good as standing still. That corrects the
/// close calls which the guide gets wrong.
/// </summary>
internal sealed class Polisher(double temperatureScale, double trialsPerExactEvaluation)
{
    /// <summary>
    /// Scores the workspace's layout exactly, and improves it as far as so many trials' effort allows.
    /// </summary>
    public (Individual Best, int Evaluations) Polish(Scalarisation aim, IMoves moves, Workspace workspace, long effort)
    {
        var best = workspace.Estimate();
        var affordable = effort / trialsPerExactEvaluation;
        var rounds = affordable < moves.FewestPolishingRounds ? 0 : (int)Math.Ceiling(affordable);
        for (var round = 0; round < rounds; round++)
        {
            moves.Stir(aim, temperatureScale);
            var candidate = workspace.Estimate();
            if (Rank(candidate).CompareTo(Rank(best)) > 0)
                best = candidate;
            else
                workspace.Restore(best.Layout, best.Network);
        }
        return (workspace.Finished(best), 1 + rounds);

        (double, double) Rank(Individual individual) => (-individual.Score.Violation, aim.MeritOf(individual));
    }
}
