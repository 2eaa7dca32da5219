using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Algorithms.Memetic;
using WindIslands.Search.Changes;
using WindIslands.Search.Constraints;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Populations;
using WindIslands.Search.Pricing;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Revisions;

/// <summary>How much a design changes, from what counts most to what counts least. Only then does the objective count.</summary>
/// <param name="Types">The turbines that get another.</param>
/// <param name="Count">How far it is from the old count, as near as the study allows that.</param>
/// <param name="Turbines">Those that are added, dropped, or moved although they are not free to.</param>
/// <param name="Modes">The turbines that stay and lose theirs.</param>
/// <param name="Cables">Those that change between turbines that stay.</param>
internal readonly record struct Disruption(int Types, int Count, int Turbines, int Modes, int Cables)
{
    public (int, int, int, int, int) Order => (Types, Count, Turbines, Modes, Cables);
}

/// <summary>Makes, scores and ranks the revisions of one design. Immutable and shared by a node.</summary>
internal sealed class Reviser : IComparer<Individual>
{
    /// <summary>The share of drafts that vary the best so far, and do not start from the old layout.</summary>
    private const double VaryingShare = 0.7;

    /// <summary>What the guide may be off by between two places, as a share of one turbine's energy.</summary>
    private const double GuideError = 0.02;

    /// <summary>What it takes to lay and check a draft's cables, in trials for each turbine.</summary>
    private const int RelinkingTrials = 10;

    /// <summary>Each works out the exact loads several times, which its trials do not count.</summary>
    private const int MostDraftsUnderLoads = 8;

    private readonly long _trials;
    private readonly int _capacity;
    private readonly RevisionConstraint _held;

    /// <param name="problem">That in which everything may move.</param>
    public Reviser(Problem problem, Revision revision)
    {
        var study = problem.Study.With(revision);
        (Problem, Revision, _held) = (problem, revision, new(revision));
        Diagnosis = new(problem, revision);
        Succession = Succession.Of(study, problem.Constraints.Models.Night)!;
        Cables = study.HasCables() ? new(problem.Study, revision.Old, Succession) : null;
        Count = Math.Clamp(Diagnosis.Rows.Length, problem.Counts.Min, problem.Counts.Max);
        _capacity = Math.Max(Diagnosis.Rows.Length, Count);
        _trials = new Effort(problem).TrialsIn(generations: 1);

        var typical = Diagnosis.InPlace is [] ? problem.Packing : Diagnosis.InPlace;
        var scorer = NewScorer();
        scorer.Reset(typical);
        var design = DesignOf(typical, Cables?.Schedule?.Total ?? new(SpanningTree.Length(typical)));
        Aim = Scalarisation.Alone(problem, design, scorer.Energy + scorer.Penalty) with { Counts = new(1, _capacity) };
    }

    public Problem Problem { get; }
    public Revision Revision { get; }
    public Diagnosis Diagnosis { get; }
    public Succession Succession { get; }

    /// <summary>Null where the study has none.</summary>
    public OldNetwork? Cables { get; }

    /// <summary>Of the turbines that are not built.</summary>
    public int Count { get; }

    /// <summary>That of the first objective.</summary>
    public Scalarisation Aim { get; }

    public bool IsFree(int row) => (Revision.Free?.Contains(row) ?? true) && !Revision.Kept.Contains(row);

    public Layout FarmOf(ReadOnlySpan<Turbine> layout) => [.. layout, .. Problem.Study.BuiltLayout()];

    /// <summary>One generation's effort: drafts that the guide judges, and the exact score of the most promising.</summary>
    /// <returns>The better of that and the best so far. Where there is neither, the row that found no place.</returns>
    public (Individual? Best, int StuckRow, long Trials) Improve(Individual? best, RandomStream random)
    {
        var scorer = NewScorer();
        var feasible = best is { Score.IsFeasible: true } ? best : null;
        var toBeat = feasible is null ? (Disruption?)null : DisruptionOf(feasible.Layout, feasible.Network);
        (Layout Layout, CableNetwork? Network, Rating Rating)? leader = null;
        if (feasible is not null)
        {
            scorer.Reset(feasible.Layout);
            leader = (feasible.Layout, feasible.Network, RatingOf(scorer, feasible.Network, toBeat!.Value));
        }

        var (trials, stuck) = (0L, -1);
        var mostChanges = toBeat is { Count: 0, Turbines: var most } ? most : int.MaxValue;
        var mostDrafts = Problem.Penalties.HasLoads ? MostDraftsUnderLoads : int.MaxValue;
        for (var drafts = 0; trials < _trials && drafts < mostDrafts; drafts++)
        {
            var draft = new Draft(this, scorer, random, _trials, mostChanges);
            var isWhole =
                feasible is not null && random.Chance(VaryingShare)
                    ? draft.Vary(feasible)
                    : draft.Start(DrawCount(best, random));
            trials += draft.Trials;
            stuck = draft.StuckRow ?? stuck;
            var layout = scorer.ToLayout();
            if (!isWhole || (toBeat is { } bar && DisruptionOf(layout, network: null).Order.CompareTo(bar.Order) > 0))
                continue;

            trials += Cables is null ? 0 : RelinkingTrials * layout.Count;
            var network = Relinked(FarmOf(layout), draft.Parents, toBeat, random);
            var rating = RatingOf(scorer, network, DisruptionOf(layout, network));

            // So that the exact model gets to see each of several places that the guide cannot tell apart.
            rating = rating with { Loss = rating.Loss - GuideError * Problem.Scale.TurbineMwh * random.Uniform() };
            if (leader is null || rating.Order.CompareTo(leader.Value.Rating.Order) < 0)
                leader = (layout, network, rating);
        }

        if (leader is not var (chosen, cables, _) || ReferenceEquals(chosen, feasible?.Layout))
            return (best, stuck, trials);
        var scored = Scored(chosen, cables);
        return (best is null || Compare(scored, best) < 0 ? scored : best, stuck, trials + 1);
    }

    /// <summary>By violation, by what they change, and then by the objectives.</summary>
    public int Compare(Individual? x, Individual? y)
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        var order = (x.Score.Violation, DisruptionOf(x.Layout, x.Network).Order).CompareTo(
            (y.Score.Violation, DisruptionOf(y.Layout, y.Network).Order)
        );
        order = order == 0 ? Problem.Objectives.Compare(x, y) : order;
        return order == 0 ? (x.Score.Cost, x.Score.CableMetres).CompareTo((y.Score.Cost, y.Score.CableMetres)) : order;
    }

    public Disruption DisruptionOf(Layout layout, CableNetwork? network)
    {
        var farm = FarmOf(layout);
        var rows = Succession.RowsOf(farm);
        var old = layout.Zip(rows).Where(each => each.Second >= 0).ToList();
        return new(
            Types: old.Count(each => each.First.Type != Diagnosis.Old[each.Second].Type),
            Count: Count - layout.Count,
            Turbines: Math.Abs(layout.Count - Diagnosis.Rows.Length)
                + old.Count(each => Succession.MetresTo(each.First, each.Second) > 0 && !IsFree(each.Second)),
            Modes: Succession.Modes?.LostIn(farm) ?? 0,
            Cables: network is null ? 0 : Cables!.LostIn(farm, network)
        );
    }

    /// <summary>Whether a design is the old one.</summary>
    public bool Keeps(Individual design) =>
        DisruptionOf(design.Layout, design.Network) == default
        && Cables?.InPlace(FarmOf(design.Layout)).Contains(null) != true;

    /// <summary>The last word. Turbines stay as the old file rounded them, so it has a user's allowance.</summary>
    public Violation[] Breaches(Layout layout, CableNetwork? network) => Breaches(Evaluated(layout, network));

    private Violation[] Breaches(EvaluatedLayout farm) =>
        [.. Problem.Constraints.Check(farm, Scope.Design), .. _held.Check(farm)];

    private EvaluatedLayout Evaluated(Layout layout, CableNetwork? network) =>
        new(Problem.Constraints.Models, Succession.Named(layout, network), EvaluatedLayout.UserTolerance);

    private Individual Scored(Layout layout, CableNetwork? network)
    {
        var farm = Evaluated(layout, network);
        var (cost, metres, finances) = farm.Costing;
        var violation = ExcessOf(new(layout, farm.Costing)) + Breaches(farm).Length;
        return new(layout, new(farm.NetMwh, cost, metres, violation) { Finances = finances }, Genes: [])
        {
            Network = network,
        };
    }

    private double ExcessOf(in Design design) =>
        Math.Max(0, Problem.Penalties.Excess(design) - Diagnosis.Rounding * (1 + 1e-6));

    private Design DesignOf(ReadOnlySpan<Turbine> layout, CableTotal cable) =>
        new(layout, Problem.Scale.Cost.Of(layout, cable));

    private Rating RatingOf(MoveScorer scorer, CableNetwork? network, Disruption disruption)
    {
        var farm = FarmOf(scorer.Turbines);
        var cable = network is null
            ? new(Problem.UsesCable ? SpanningTree.Length(farm) : 0)
            : Cables!.Router.Tariff.Schedule(network, farm).Total;
        var design = DesignOf(scorer.Turbines, cable);
        scorer.Refocus(strictness: 1);
        return new(
            ExcessOf(design) + (Cables is not null && network is null ? 1 : 0),
            disruption,
            Aim.PriceOf(design) - scorer.Energy - scorer.Penalty
        );
    }

    /// <summary>Fewer only where the study has a range, and no draft has kept the count.</summary>
    private int DrawCount(Individual? best, RandomStream random) =>
        best is { Score.IsFeasible: true }
            ? Math.Min(Count, best.Layout.Count + random.Below(2))
            : Count + 1 - (int)random.LogUniform(1, 2 + Count - Problem.Counts.Min);

    /// <param name="parents">The connections of the design that was varied, if any.</param>
    /// <param name="toBeat">Null while no design is feasible.</param>
    private CableNetwork? Relinked(Layout farm, int?[]? parents, Disruption? toBeat, RandomStream random)
    {
        if (Cables is null)
            return null;
        var relinking = new Relinking(Cables, farm, random);
        if (toBeat?.Cables > 0 && random.Chance(0.5))
            relinking.LoosenOne();
        if (parents is null || random.Chance(0.5))
            parents = Cables.Connections(farm, bypasses: random.Chance(0.5));
        return relinking.From(parents) ?? (toBeat is null ? relinking.Rerouted(parents) : null);
    }

    private MoveScorer NewScorer()
    {
        var built = Problem.Study.BuiltLayout();
        var capacity = _capacity + built.Count + 1;
        var scorer = Problem.Guide?.NewScorer(capacity) ?? new ExactMoveScorer(Problem.Energy, capacity);
        return Problem.Penalties.Penalised(new BesideBuiltScorer(scorer, built), Problem.Scale.OverridingMwh);
    }

    /// <param name="Loss">In MWh a year, by the guide.</param>
    private readonly record struct Rating(double Excess, Disruption Disruption, double Loss)
    {
        public (double, (int, int, int, int, int), double) Order => (Excess, Disruption.Order, Loss);
    }
}
