using WindIslands.Farm;
using WindIslands.Farm.Moves;
using WindIslands.Search.Operators;
using WindIslands.Search.Placement;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// Keeps a layout on a lattice. It anneals the lattice's six numbers, and between those moves lets single turbines take
/// other nodes. An offspring stores only its turbines, so the lattice is fitted to them again for each stage.
/// </summary>
internal sealed class LatticeMoves(Problem problem, LatticeSite site, Workspace workspace, RandomStream random) : IMoves
{
    // The most by which a nudge changes a pitch.
    private const double LargestNudge = 0.15;
    private const double LargestStir = 0.001;

    private const int NudgesPerRound = 6;
    private const int LeastTrialsOfTurbines = 60;

    /// <summary>How often a nudge also tries one turbine more or fewer, where the count is free.</summary>
    private const double RecountShare = 0.4;

    // The steps of turbines along the edge, in diameters.
    private const double ShortestStep = 0.02;
    private const double LongestStep = 2;

    private readonly MoveScorer _scorer = workspace.Scorer;
    private readonly LatticePlacer _placer = new(site, workspace.Scorer, random);
    private long _trialsOfTurbines;

    public long Trials => _placer.Trials + _trialsOfTurbines;

    public double Step => 0;

    public int FewestPolishingRounds => 1;

    public void Initialise(Offspring offspring, long latticeTrials)
    {
        var parent = offspring.Layout;
        var inherited = parent.Count > 0 ? _placer.TryPlace(site.Pattern.Fit(parent), parent, offspring.Count) : null;
        _scorer.Reset((inherited ?? BestDrawn(offspring.Count, latticeTrials))?.Layout ?? problem.Packing);
    }

    public void Anneal(AnnealStage stage)
    {
        var current = Fitted();
        var first = Trials;
        while (Trials - first < stage.Trials)
        {
            var temperature = Portable.Lerp(
                stage.FirstTemperature,
                stage.LastTemperature,
                (double)(Trials - first) / stage.Trials
            );
            current = Nudged(current, stage.Aim, LargestNudge, temperature * NudgeHeat(current.Layout.Count));
            current = Rearranged(current, stage.Aim, temperature);
        }
    }

    public void Stir(Scalarisation aim, double temperatureScale) =>
        Nudged(Fitted(), aim, LargestStir, temperatureScale);

    /// <summary>A nudge moves every turbine, and their changes add up like random ones. The factor is empirical.</summary>
    private static double NudgeHeat(int turbines) => 2 * Math.Sqrt(turbines);

    private LatticeLayout Fitted()
    {
        var layout = _scorer.ToLayout();
        var lattice = site.Pattern.Fit(layout);
        return new(lattice, site.BuildableNodes(lattice), layout);
    }

    private LatticeLayout? BestDrawn(int count, long trials)
    {
        LatticeLayout? best = null;
        var mostEnergy = double.NegativeInfinity;
        for (var first = Trials; Trials - first < trials; )
        {
            if (_placer.TryNew(count) is { } drawn && _scorer.Energy > mostEnergy)
                (best, mostEnergy) = (drawn, _scorer.Energy);
        }
        return best;
    }

    /// <summary>Starts and ends with the current layout in the scorer.</summary>
    private LatticeLayout Nudged(LatticeLayout current, Scalarisation aim, double share, double temperature)
    {
        var merit = aim.MeritOf(workspace.Moving);
        var isInScorer = true;
        for (var nudge = 0; nudge < NudgesPerRound; nudge++)
        {
            var change = random.Chance(RecountShare) ? 2 * random.Below(2) - 1 : 0;
            var count = aim.Counts.Allows(current.Layout.Count + change)
                ? current.Layout.Count + change
                : current.Layout.Count;
            var tried = _placer.TryNudged(current, count, share);
            isInScorer =
                tried is not null
                && aim.MeritOf(workspace.Moving) >= merit + temperature * Portable.Log(1 - random.Uniform());
            if (isInScorer)
                (current, merit) = (tried!, aim.MeritOf(workspace.Moving));
        }
        if (!isInScorer)
            _scorer.Reset(current.Layout);
        return current;
    }

    /// <summary>Single turbines take other nodes or types, move along a free edge, and come or go.</summary>
    private LatticeLayout Rearranged(LatticeLayout current, Scalarisation aim, double temperature)
    {
        var (lattice, nodes, layout) = current;
        var spareNodes =
            site.Pattern.MostEmptyNodes(lattice, layout.Count) - LatticeSite.Vacant(lattice, nodes, layout).Count;
        var hasChoice =
            site.HasEdge
            || nodes.Count > layout.Count
            || site.Rules.Mix.HasSeveralTypes
            || spareNodes > 0 && aim.Counts.Choices() > 1;
        if (!hasChoice || site.RulesOn(lattice, nodes, layout) is not { } rules)
            return current;

        var fewest = Math.Clamp(layout.Count - spareNodes, aim.Counts.Min, aim.Counts.Max);
        var counts = aim.Counts.Allows(layout.Count)
            ? aim.Counts with
            {
                Min = fewest,
            }
            : new(layout.Count, layout.Count);
        var step = problem.Scale.Diameter * random.LogUniform(ShortestStep, LongestStep);
        var annealer = new Annealer(problem, rules, aim with { Counts = counts }, workspace.Moving, random, step);
        var trials = Math.Max(LeastTrialsOfTurbines, (site.HasEdge ? NudgesPerRound : 2) * layout.Count);
        annealer.Run(trials, temperature, temperature, Disc.Everywhere);
        _trialsOfTurbines += annealer.Trials;

        if (
            LatticeSite.Vacant(lattice, nodes, _scorer.Turbines).Count
            <= site.Pattern.MostEmptyNodes(lattice, _scorer.Count)
        )
            return current with { Layout = _scorer.ToLayout() };
        _scorer.Reset(layout);
        return current;
    }
}
