using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Algorithms.Memetic;
using WindIslands.Search.Changes;
using WindIslands.Search.Populations;
using WindIslands.Search.Pricing;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Revisions;

/// <summary>Searches the revisions of one design. Immutable and shared by a node.</summary>
internal sealed class Reviser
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

    /// <param name="problem">That in which everything may move.</param>
    public Reviser(Problem problem, Revision revision)
    {
        var study = problem.Study.With(revision);
        (Problem, Revision) = (problem, revision);
        Succession = Succession.Of(study, problem.Constraints.Models.Night)!;
        Cables = study.HasCables() ? new(problem.Study, revision.Old, Succession) : null;
        Diagnosis = new(problem, revision, Cables);
        Count = Math.Clamp(Diagnosis.Rows.Length, problem.Counts.Min, problem.Counts.Max);
        _capacity = Math.Max(Diagnosis.Rows.Length, Count);
        _trials = new Effort(problem).TrialsIn(generations: 1);

        var typical = Diagnosis.InPlace is [] ? problem.Packing : Diagnosis.InPlace;
        var scorer = NewScorer();
        scorer.Reset(typical);
        var design = DesignOf(typical, Cables?.Schedule?.Total ?? new(SpanningTree.Length(typical)));
        var aim = Scalarisation.ByGuide(
            problem,
            design,
            scorer.Energy + scorer.Penalty,
            Curtailment.Typical(problem, held: [])
        );
        Aim = aim with { Counts = new(1, _capacity) };
        Ranking = new(this);
    }

    public Problem Problem { get; }
    public Revision Revision { get; }
    public Diagnosis Diagnosis { get; }
    public Succession Succession { get; }
    public Ranking Ranking { get; }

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
        var toBeat = feasible is null ? (Disruption?)null : Ranking.DisruptionOf(feasible);
        Candidate? leader = null;
        double? guideError = null;
        if (feasible is not null)
        {
            scorer.Reset(feasible.Layout);
            leader = Judged(scorer, feasible.Network, guideError) with { Disruption = toBeat!.Value };
            guideError = leader.Merit - Aim.MeritOf(feasible);
        }

        var (trials, stuck, incumbent) = (0L, -1, leader);
        var yielding = toBeat is { Dearness: > 0 } or { Yielding: > 0 } ? Diagnosis.Misplaced.Length : 0;
        var mostChanges = toBeat is { Count: 0, Turbines: var most } ? most + yielding : int.MaxValue;
        var mostDrafts = Problem.Penalties.HasLoads ? MostDraftsUnderLoads : int.MaxValue;
        for (var drafts = 0; trials < _trials && drafts < mostDrafts; drafts++)
        {
            var draft = new RevisionDraft(this, scorer, random, _trials, mostChanges);
            var isWhole =
                feasible is not null && random.Chance(VaryingShare)
                    ? draft.Vary(feasible)
                    : draft.Start(DrawCount(best, random), elbows: yielding > 0 && random.Chance(0.5));
            trials += draft.Trials;
            stuck = draft.StuckRow ?? stuck;
            var layout = scorer.ToLayout();
            if (
                !isWhole
                || (
                    toBeat is { } bar
                    && Ranking.DisruptionOf(layout, network: null, merit: null).Order.CompareTo(bar.Order) > 0
                )
            )
                continue;

            trials += Cables is null ? 0 : RelinkingTrials * layout.Count;
            var judged = Judged(scorer, Relinked(FarmOf(layout), draft.Parents, toBeat, random), guideError);

            // So that the exact model gets to see each of several places that the guide cannot tell apart.
            judged = judged with { Merit = judged.Merit + GuideError * Problem.Scale.TurbineMwh * random.Uniform() };
            if (leader is null || judged.Order.CompareTo(leader.Order) < 0)
                leader = judged;
        }

        if (leader is null || ReferenceEquals(leader, incumbent))
            return (best, stuck, trials);
        var scored = Ranking.Scored(leader.Layout, leader.Network);
        return (best is null || Ranking.Compare(scored, best) < 0 ? scored : best, stuck, trials + 1);
    }

    /// <summary>Whether a design is the old one.</summary>
    public bool Keeps(Individual design) =>
        Ranking.DisruptionOf(design) == default && Cables?.InPlace(FarmOf(design.Layout)).Contains(null) != true;

    private Design DesignOf(ReadOnlySpan<Turbine> layout, CableTotal cable) =>
        new(layout, Problem.Scale.Cost.Of(layout, cable));

    /// <param name="guideError">What the guide makes more of a like design than the exact model; null if that is not known.</param>
    private Candidate Judged(MoveScorer scorer, CableNetwork? network, double? guideError)
    {
        var (layout, farm) = (scorer.ToLayout(), FarmOf(scorer.Turbines));
        var cable = network is null
            ? new(Problem.UsesCable ? SpanningTree.Length(farm) : 0)
            : Cables!.Router.Tariff.Schedule(network, farm).Total;
        var design = DesignOf(layout, cable);
        scorer.Refocus(strictness: 1);
        var merit = scorer.Energy + scorer.Penalty - Aim.PriceOf(design);
        var excess = Ranking.ExcessOf(design) + (Cables is not null && network is null ? 1 : 0);
        return new(layout, network, excess, Ranking.DisruptionOf(layout, network, merit - guideError), merit);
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

    /// <param name="Merit">In MWh a year, by the guide.</param>
    private sealed record Candidate(
        Layout Layout,
        CableNetwork? Network,
        double Excess,
        Disruption Disruption,
        double Merit
    )
    {
        public IComparable Order => (Excess, Disruption.Order, -Merit);
    }
}
