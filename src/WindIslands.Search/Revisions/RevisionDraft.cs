using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Changes;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Placement;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Revisions;

/// <summary>
/// One try at a revised layout, which it leaves in the scorer. It lifts the turbines that must move, and one more at a
/// time for as long as they find no room or a load is passed. In the end, all that can go back do.
/// </summary>
/// <param name="effort">The trials of a generation.</param>
/// <param name="mostChanges">The turbines that it may move, add and drop before it gives up.</param>
internal sealed class RevisionDraft(
    Reviser reviser,
    MoveScorer scorer,
    RandomStream random,
    long effort,
    int mostChanges
)
{
    /// <summary>How often turbines may be pushed out of their places, beyond once for each that waits for one.</summary>
    private const int SpareEjections = 12;

    private const int MostTightenings = 3;
    private const double ElbowingShare = 0.75;

    /// <summary>Pushing all turbines apart seldom moves fewer.</summary>
    private const int FewestPushed = 6;

    private readonly Problem _problem = reviser.Problem;
    private readonly Diagnosis _old = reviser.Diagnosis;
    private readonly DraftFarm _farm = new(reviser, scorer, random, effort);

    public long Trials => _farm.Trials;

    /// <summary>That of a turbine that found no place, or -1 for one that is added.</summary>
    public int? StuckRow { get; private set; }

    /// <summary>The connections of the design that was varied, in the scorer's order. Else null.</summary>
    public int?[]? Parents { get; private set; }

    private List<Slot> Moved => _farm.Slots.FindAll(slot => !slot.IsHome);

    private int Changes =>
        Math.Abs(_farm.Slots.Count - _old.Rows.Length)
        + _farm.Slots.Count(slot => slot is { Row: >= 0, IsHome: false } && !reviser.IsFree(slot.Row));

    /// <summary>From the old layout.</summary>
    /// <param name="elbows">Whether a misplaced turbine stays near its place, and pushes a neighbour aside.</param>
    /// <returns>Whether every turbine has a place.</returns>
    public bool Start(int count, bool elbows)
    {
        Slot[] slots = [.. random.Shuffled(_old.Rows).Select(row => SlotOf(row, _old.Old[row]))];
        var lifted = Cover();
        var tether = Tether.Of(_old.Old, reviser.Cables?.Schedule, reviser.Cables?.Router.Tariff);
        _farm.Load(slots, waiting: slots.Where(slot => lifted.Contains(slot.Row)), tether);
        if (!new Roster(reviser, _farm, scorer, random).Fit(count))
            return false;
        foreach (
            var slot in _farm.Waiting.FindAll(slot =>
                elbows && _old.IsMisplaced(slot.Row) && random.Chance(ElbowingShare)
            )
        )
        {
            if (LeastCrowded(slot, reach: _old.Rules.Spacing.Widest) is { } place)
                Displace(slot, place);
        }
        return _farm.Slots.Count >= _problem.Counts.Min && Complete();
    }

    /// <summary>From a feasible design: some of the turbines that may move look for better places, or one goes back.</summary>
    public bool Vary(Individual design)
    {
        var farm = reviser.FarmOf(design.Layout);
        var tariff = reviser.Cables?.Router.Tariff;
        var tether = Tether.Of(farm, design.Network is { } network ? tariff!.Schedule(network, farm) : null, tariff);
        _farm.Load(reviser.Succession.RowsOf(farm).Zip(design.Layout, SlotOf), waiting: [], tether);

        var movable = random.Shuffled(_farm.Slots.Where(slot => !slot.IsHome || reviser.IsFree(slot.Row)));
        if (Array.Find(movable, MayGoHome) is { } returning && !reviser.IsFree(returning.Row) && random.Chance(0.4))
        {
            _farm.Lift(returning);
            if (!Displace(returning, returning.Turbine.At(returning.Home!.Value)))
                return false;
        }
        else
        {
            foreach (
                var slot in movable.Take((int)random.LogUniform(1, 1 + movable.Length)).TakeWhile(_ => Trials < effort)
            )
                Revisit(slot, jumps: random.Chance(0.5));
        }
        if (movable is [] || !Complete())
            return false;

        int[] order = [.. scorer.ToLayout().Select(turbine => _farm.Slots.FindIndex(slot => slot.Turbine == turbine))];
        var connections = design.Network?.Reordered([
            .. order,
            .. Enumerable.Range(order.Length, farm.Count - order.Length),
        ]);
        Parents = connections?.Cables.Select(cable => (int?)cable.Parent).ToArray();
        return true;
    }

    private Slot SlotOf(int row, Turbine turbine) =>
        new(row, turbine, row < 0 ? null : _old.Old[row].Position)
        {
            Origin = turbine.Position,
            IsKept = reviser.Revision.Kept.Contains(row),
        };

    private bool MayGoHome(Slot slot) =>
        slot is { Row: >= 0, IsHome: false }
        && !_old.IsMisplaced(slot.Row)
        && slot.Turbine.Type == _old.Old[slot.Row].Type;

    /// <summary>The misplaced, and one of each pair that is too close: mostly the one that is in more such pairs.</summary>
    private HashSet<int> Cover()
    {
        HashSet<int> lifted = [.. _old.Misplaced];
        var open = _old.Crowded.ToList();
        while (
            open.RemoveAll(pair => lifted.Contains(pair.First) || lifted.Contains(pair.Second)) >= 0 && open.Count > 0
        )
        {
            var degrees = open.SelectMany(pair => new[] { pair.First, pair.Second }).CountBy(row => row);
            lifted.Add(
                degrees
                    .Where(each => !reviser.Revision.Kept.Contains(each.Key))
                    .MaxBy(each =>
                        each.Value + 1.2 * random.Uniform() + (reviser.IsFree(each.Key) ? _old.Rows.Length : 0)
                    )
                    .Key
            );
        }
        return lifted;
    }

    private bool Complete()
    {
        if (!PlaceWaiting())
            return false;
        while (!KeepsLoads() && Changes < mostChanges && Loudest() is { } loudest)
        {
            Revisit(loudest, jumps: true);
            loudest.IsTried = true;
        }

        double? excess = null;
        foreach (var slot in random.Shuffled(_farm.Slots.Where(slot => MayGoHome(slot) && !reviser.IsFree(slot.Row))))
        {
            var (away, home) = (slot.Turbine, slot.Turbine.At(slot.Home!.Value));
            excess ??= Excess();
            _farm.Lift(slot);
            var stays = _farm.HasRoom(home) && _problem.Penalties.ExcessOfLoads([.. scorer.Turbines, home]) <= excess;
            _farm.Put(slot, stays ? home : away);
        }
        return true;
    }

    private bool PlaceWaiting()
    {
        for (var ejections = SpareEjections + _farm.Waiting.Count; _farm.Waiting is [var slot, ..]; )
        {
            if (_farm.Places.Best(slot.Turbine, slot.Home, slot.Origin, jumps: true) is { } best)
            {
                _farm.Put(slot, best);
                continue;
            }
            StuckRow ??= slot.Row;
            if (
                ejections-- == 0
                || Changes >= mostChanges
                || LeastCrowded(slot, reach: double.PositiveInfinity) is not { } place
                || !Displace(slot, place)
            )
                return mostChanges >= FewestPushed && PushApart();
        }
        return true;
    }

    private Turbine? LeastCrowded(Slot slot, double reach) =>
        _farm.Places.LeastCrowded(
            slot.Turbine,
            slot.Home,
            Slot.Turbines(_farm.Slots.Where(each => each.IsKept)),
            reach
        );

    /// <summary>Puts a turbine down, and lifts those that are in its way.</summary>
    private bool Displace(Slot slot, Turbine place)
    {
        var spacing = _old.Rules.Spacing;
        var inTheWay = _farm
            .Standing.Where(other =>
                (
                    place.Position != slot.Home || !other.IsHome
                        ? spacing
                        : spacing.RelaxedBy(EvaluatedLayout.UserTolerance)
                ).AreTooClose(place, other.Turbine)
            )
            .ToList();
        if (inTheWay.Exists(each => each.IsKept))
            return false;
        inTheWay.ForEach(_farm.Lift);
        _farm.Put(slot, place);
        return true;
    }

    /// <summary>On a full site, only many small moves together make room.</summary>
    private bool PushApart()
    {
        if (!_problem.Layouts.IsFree || !_problem.Space.IsContinuous)
            return false;
        var (kept, pushed) = (_farm.Slots.FindAll(slot => slot.IsKept), _farm.Slots.FindAll(slot => !slot.IsKept));
        Turbine[] turbines = [.. Slot.Turbines(pushed).Select(_old.Rules.Project)];
        _farm.Spend(effort);
        var rules = _old.Rules with { Standing = [.. _old.Rules.Standing, .. Slot.Turbines(kept)] };
        if (!new Repulsion(rules, random).PushApart(turbines))
            return false;
        foreach (var (slot, turbine) in pushed.Zip(turbines))
            slot.Turbine = turbine;
        _farm.PutAll();
        return true;
    }

    /// <summary>Lets the turbines that have moved settle, under penalties that rise while a limit is passed.</summary>
    private bool KeepsLoads()
    {
        scorer.Refocus(strictness: 1);
        for (var round = 0; ; round++)
        {
            if (round > 0 || Moved.Count > 1)
                Array.ForEach([.. random.Shuffled(Moved).Take(DraftFarm.MostRevisited)], slot =>
                    Revisit(slot, jumps: round > 0)
                );
            if (Excess() <= _old.Rounding)
                return true;
            if (round == MostTightenings)
                return false;
            scorer.Tighten();
        }
    }

    /// <summary>Of those that stand where they stood, about the one without which the loads are least.</summary>
    private Slot? Loudest()
    {
        var (penalty, doubt) = (scorer.Penalty, random.Uniform());
        return _farm
            .Slots.FindAll(slot => slot is { IsHome: true, IsTried: false } && !slot.IsKept)
            .MaxBy(slot => _farm.Without(slot, _ => penalty - scorer.Penalty) * (1 - doubt * random.Uniform()));
    }

    private double Excess() => Math.Max(_old.Rounding, _problem.Penalties.ExcessOfLoads(scorer.Turbines));

    private void Revisit(Slot slot, bool jumps)
    {
        _farm.Lift(slot);
        var best = _farm.Places.Best(slot.Turbine, slot.Home, slot.Origin, jumps) ?? slot.Turbine;

        // The search's places are whole millimetres, which the old one need not be.
        _farm.Put(
            slot,
            slot.IsHome && !LayoutChanges.Differ(best.Position, slot.Turbine.Position) ? slot.Turbine : best
        );
    }
}
