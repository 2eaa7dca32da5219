using WindIslands.Farm.Cables;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Populations;
using WindIslands.Search.Pricing;
using WindIslands.Search.Randomness;
using WindIslands.Search.Routing;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Problems;

/// <summary>
/// One evaluator's scratch memory, and the scoring that needs it. Nothing in it outlives a job. Layouts hold the new
/// turbines, and scores are those of the whole farm.
/// </summary>
internal sealed class Workspace(Problem problem)
{
    // The router's trials for each turbine: to score a layout whose cables count, to prove that one can be connected,
    // and to keep the sketch's connections good.
    private const int ScoringTrials = 40;
    private const int ProvingTrials = 10;
    private const int ReconnectingTrials = 8;

    private readonly Layout _built = problem.Study.BuiltLayout();
    private readonly CableRouter? _router = problem.Study.Router();
    private readonly bool _hasHeat = problem.Study.HeatingCables() is not null;

    public Problem Problem => problem;

    /// <summary>It solves the new turbines, followed by the built ones.</summary>
    public FarmSolver Solver => Yields.ByDay;

    /// <summary>With room for the two parents' parts that a crossover joins.</summary>
    public int ScorerCapacity => 2 * problem.Counts.Max;

    public CableRouter? Router => _router;

    /// <summary>With the constraints' penalties.</summary>
    public MoveScorer Scorer =>
        field ??= Sketched(problem.Penalties.Penalised(EnergyScorer, problem.Scale.OverridingMwh));

    /// <summary>What the <see cref="Scorer"/> lays its penalties over. A job uses one of the two.</summary>
    public MoveScorer EnergyScorer => field ??= NewEnergyScorer();

    /// <summary>The layout in the <see cref="Scorer"/>.</summary>
    public MovingLayout Moving =>
        field ??= new(Scorer, problem.UsesCable ? (ICableEstimate?)Sketch ?? Tree : null, problem.Scale.Cost);

    private YieldSolver Yields =>
        field ??= new(problem.Constraints.Models, problem.Energy, problem.Counts.Max + _built.Count);

    private SpanningTree Tree =>
        field ??= new(
            problem.Counts.Max,
            [.. _built.Positions, .. (_router?.Rules.Substations ?? []).Select(one => one.Position)],
            _router?.Tariff.TypicalPrice ?? 0
        );

    private CableSketch? Sketch => field ??= NewSketch();

    public CableSketch? NewSketch() => NewSketch(ScorerCapacity, _built, _built.Count);

    /// <returns>Null where the spanning tree serves. A lattice moves all turbines at once, which a sketch cannot follow.</returns>
    public CableSketch? NewSketch(int capacity, Layout built, int builtNearby) =>
        _router is null || !problem.UsesCable || !problem.Layouts.IsFree
            ? null
            : new(_router, capacity, built, builtNearby, FullToll(_router.Tariff));

    private MoveScorer NewEnergyScorer()
    {
        var capacity = ScorerCapacity + _built.Count;
        var scorer = problem.Guide?.NewScorer(capacity) ?? new ExactMoveScorer(problem.Energy, capacity);
        return _built.Count == 0 ? scorer : new BesideBuiltScorer(scorer, _built);
    }

    /// <summary>Puts a layout into the scorer, as every job must before it moves turbines.</summary>
    /// <param name="connections">The connections that it had; null if it has none yet.</param>
    public void Load(Layout layout, CableNetwork? connections)
    {
        Sketch?.Start(connections?.Substations ?? problem.FirstSubstations);
        Restore(layout, connections);
    }

    /// <summary>Goes back to an earlier layout of the same job.</summary>
    public void Restore(Layout layout, CableNetwork? connections)
    {
        Scorer.Reset(layout);
        if (connections is not null)
            Sketch?.Adopt(FarmOf(layout), connections);
    }

    /// <summary>The sketch's connections; null where there is no sketch.</summary>
    public CableNetwork? Connections() => Sketch?.Connections();

    /// <summary>Improves the sketch's connections for the layout as it now stands.</summary>
    public void Reconnect(RandomStream random)
    {
        if (Sketch is not { } sketch)
            return;
        var farm = FarmOf(Scorer.ToLayout());
        sketch.Adopt(farm, _router!.Reconnect(farm, sketch.Connections(), ReconnectingTrials * farm.Count, random));
    }

    /// <summary>The layout in the scorer with its exact energy, but only the estimate of its network, and so without its heat.</summary>
    public Individual Estimate()
    {
        var layout = Scorer.ToLayout();
        return new(layout, ScoreOf(Moving.Design(), ModelledMwh(layout)), Genes: []) { Network = Connections() };
    }

    /// <summary>By the exact model. The violation is that of the constraints that moves can break.</summary>
    public Individual Score(Layout layout, double[]? genes = null, CableNetwork? connections = null) =>
        Priced(layout, ModelledMwh(layout), connections) with
        {
            Genes = genes ?? [],
        };

    /// <summary>The rest of the score of a layout whose energy is known, but for the cables' heat.</summary>
    public Individual Priced(Layout layout, double energyMwh, CableNetwork? connections = null)
    {
        var cable = problem.UsesCable && _router is null ? Tree.Of(layout) : default;
        return Finished(new(layout, ScoreOf(DesignOf(layout, cable), energyMwh), Genes: []) { Network = connections });
    }

    /// <summary>With a real network and its exact cost, where the study has cables. Any that it has is the start.</summary>
    public Individual Finished(Individual estimated)
    {
        var farm = FarmOf(estimated.Layout);
        var trials = (problem.UsesCable ? ScoringTrials : ProvingTrials) * farm.Count;
        return Finished(estimated, _router?.RouteQuickly(farm, estimated.Network, trials));
    }

    /// <param name="schedule">Null where the study has no cables, or none could be laid.</param>
    public Individual Finished(Individual individual, CableSchedule? schedule)
    {
        var score = schedule is null
            ? individual.Score
            : ScoreOf(
                DesignOf(individual.Layout, schedule.Total),
                _hasHeat ? ModelledMwh(individual.Layout, schedule) : individual.Score.EnergyMwh
            );
        var excess = problem.Penalties.ExcessOfFinished(
            problem.Constraints.FarmOf(individual.Layout, schedule?.Network)
        );
        return individual with
        {
            Score = score with { Violation = score.Violation + excess },
            Network = schedule?.Network,
        };
    }

    /// <summary>Chooses and solves a layout's night modes, for a study that has no other loss beyond wakes.</summary>
    /// <returns>Its energy, from that after wakes.</returns>
    public Func<double, double> AfterModes(Layout layout)
    {
        var farm = FarmOf(layout);
        var withNight = Yields.WithNight(farm, AtNight(farm), cables: null);
        return mwh => withNight(new(mwh, mwh, mwh, mwh)).AfterModes;
    }

    public Layout FarmOf(Layout layout) => _built.Count == 0 ? layout : [.. layout, .. _built];

    /// <summary>For each unit of load, so that one turbine too many costs about a cable between neighbours.</summary>
    private double FullToll(CableTariff tariff) =>
        problem.Scale.Spacing * tariff.TypicalPrice / problem.Rules.Mix.ByFallingRating.Average(tariff.LoadOf);

    private double ModelledMwh(Layout layout, CableSchedule? cables = null)
    {
        var farm = FarmOf(layout);
        return Yields.Solve(farm, AtNight(farm), cables).AfterLimit;
    }

    private Layout? AtNight(Layout farm) => problem.Night?.ModesOf(new(farm), Yields.ByNight);

    private MoveScorer Sketched(MoveScorer scorer) =>
        Sketch is { } sketch ? new SketchedScorer(scorer, sketch) : scorer;

    private Design DesignOf(ReadOnlySpan<Turbine> layout, CableTotal cable) =>
        new(layout, problem.Scale.Cost.Of(layout, cable));

    private Score ScoreOf(in Design design, double energyMwh) =>
        new(energyMwh, design.Cost, design.CableMetres, problem.Penalties.Excess(design))
        {
            Finances = design.Finances,
        };
}
