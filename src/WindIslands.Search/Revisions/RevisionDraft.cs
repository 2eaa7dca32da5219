using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Changes;
using WindIslands.Search.Constraints;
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

    /// <summary>The turbines that are looked at again for one step, where there are more.</summary>
    private const int MostRevisited = 6;

    private const int MostTightenings = 3;
    private const double ElbowingShare = 0.75;

    /// <summary>Pushing all turbines apart seldom moves fewer.</summary>
    private const int FewestPushed = 6;

    private readonly Problem _problem = reviser.Problem;
    private readonly Diagnosis _old = reviser.Diagnosis;
    private readonly List<Slot> _slots = [];

    /// <summary>Those that are not in the scorer.</summary>
    private readonly List<Slot> _waiting = [];

    private PlaceSearch _places = null!;
    private long _trials;

    public long Trials => _trials + _places.Trials;

    /// <summary>That of a turbine that found no place, or -1 for one that is added.</summary>
    public int? StuckRow { get; private set; }

    /// <summary>The connections of the design that was varied, in the scorer's order. Else null.</summary>
    public int?[]? Parents { get; private set; }

    private IEnumerable<Slot> Standing => _slots.Except(_waiting);
    private List<Slot> Moved => _slots.FindAll(slot => !slot.IsHome);

    private int Changes =>
        Math.Abs(_slots.Count - _old.Rows.Length)
        + _slots.Count(slot => slot is { Row: >= 0, IsHome: false } && !reviser.IsFree(slot.Row));

    /// <summary>From the old layout.</summary>
    /// <param name="elbows">Whether a misplaced turbine stays near its place, and pushes a neighbour aside.</param>
    /// <returns>Whether every turbine has a place.</returns>
    public bool Start(int count, bool elbows)
    {
        _slots.AddRange(random.Shuffled(_old.Rows).Select(row => SlotOf(row, _old.Old[row])));
        var lifted = Cover();
        _waiting.AddRange(_slots.Where(slot => lifted.Contains(slot.Row)));
        Load(Tether.Of(_old.Old, reviser.Cables?.Schedule, reviser.Cables?.Router.Tariff));
        Drop(count);
        if (!Retype())
            return false;
        while (_slots.Count < count && _old.Rules.Mix.Draw(Turbines(_slots), random) is { } type)
        {
            _slots.Add(new(row: -1, _old.Rules.Sample(type, random), home: null));
            _waiting.Add(_slots[^1]);
        }
        foreach (
            var slot in _waiting.FindAll(slot => elbows && _old.IsMisplaced(slot.Row) && random.Chance(ElbowingShare))
        )
        {
            if (LeastCrowded(slot, reach: _old.Rules.Spacing.Widest) is { } place)
                Displace(slot, place);
        }
        return _slots.Count >= _problem.Counts.Min && Complete();
    }

    /// <summary>From a feasible design: some of the turbines that may move look for better places, or one goes back.</summary>
    public bool Vary(Individual design)
    {
        var farm = reviser.FarmOf(design.Layout);
        _slots.AddRange(reviser.Succession.RowsOf(farm).Zip(design.Layout, SlotOf));
        var tariff = reviser.Cables?.Router.Tariff;
        Load(Tether.Of(farm, design.Network is { } network ? tariff!.Schedule(network, farm) : null, tariff));

        var movable = random.Shuffled(_slots.Where(slot => !slot.IsHome || reviser.IsFree(slot.Row)));
        if (Array.Find(movable, MayGoHome) is { } returning && !reviser.IsFree(returning.Row) && random.Chance(0.4))
        {
            Lift(returning);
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

        int[] order = [.. scorer.ToLayout().Select(turbine => _slots.FindIndex(slot => slot.Turbine == turbine))];
        var connections = design.Network?.Reordered([
            .. order,
            .. Enumerable.Range(order.Length, farm.Count - order.Length),
        ]);
        Parents = connections?.Cables.Select(cable => (int?)cable.Parent).ToArray();
        return true;
    }

    private static Layout Turbines(IEnumerable<Slot> slots) => [.. slots.Select(slot => slot.Turbine)];

    private Slot SlotOf(int row, Turbine turbine) =>
        new(row, turbine, row < 0 ? null : _old.Old[row].Position) { Origin = turbine.Position };

    private bool IsKept(Slot slot) => reviser.Revision.Kept.Contains(slot.Row);

    private bool MayGoHome(Slot slot) =>
        slot is { Row: >= 0, IsHome: false }
        && !_old.IsMisplaced(slot.Row)
        && slot.Turbine.Type == _old.Old[slot.Row].Type;

    private void Load(Tether tether)
    {
        _places = new(reviser, scorer, tether, random, effort);
        scorer.Reset(Turbines(Standing));
        scorer.Refocus(strictness: 1);
        _trials += _slots.Count;
    }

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
                    .MaxBy(each => each.Value + 1.2 * random.Uniform() + (reviser.IsFree(each.Key) ? _slots.Count : 0))
                    .Key
            );
        }
        return lifted;
    }

    /// <summary>Those of a type that the mix has too many of, those that must move, and then those that are worth least.</summary>
    private void Drop(int count)
    {
        // A load near its limit is penalised although it is kept, so some drafts make light of that.
        scorer.Refocus(random.Chance(0.5) ? 1 : 1e-4);
        var noise = 0.02 * _problem.Scale.TurbineMwh * random.Uniform();

        // Under a quota, fewer need go if they are large.
        var largestShare = _old.Rules.Mix.IsRationed ? random.Uniform(0, 1.5) : 0;
        Dictionary<Slot, double> worths = [];
        while (_slots.Count > count || (_slots.Count > _problem.Counts.Min && Surplus() is not []))
        {
            var surplus = _problem.Study.Mix is { Counts: not null }
                ? Surplus().Select(slot => slot.Turbine.Type).ToHashSet()
                : [];
            if (random.Chance(largestShare))
                surplus.Add(_old.Rules.Mix.ByFallingRating[0]);
            var choice = _slots.FindAll(slot =>
                !IsKept(slot) && (surplus.Count == 0 || surplus.Contains(slot.Turbine.Type))
            );
            if (choice is [])
                choice = _slots.FindAll(slot => !IsKept(slot));
            if (choice is [])
                break;
            if (choice.Find(_waiting.Contains) is not { } dropped)
            {
                // A turbine's worth only rises as others go, so just the least need be looked at again.
                var again = choice.TrueForAll(worths.ContainsKey)
                    ? [.. choice.OrderBy(worths.GetValueOrDefault).Take(MostRevisited)]
                    : choice;
                foreach (var slot in again)
                    worths[slot] =
                        Without(slot, gain => _places.WorthOf(slot.Turbine, gain, slot.Origin))
                        + noise * random.Uniform();
                Lift(dropped = again.MinBy(slot => worths[slot])!);
            }
            _waiting.Remove(dropped);
            _slots.Remove(dropped);
        }
        scorer.Refocus(strictness: 1);
    }

    /// <summary>Those whose types the mix or a quota has no room for, if the kept come first and the waiting last.</summary>
    private List<Slot> Surplus()
    {
        var (admitted, count) = (new Turbine[_slots.Count], 0);
        List<Slot> surplus = [];
        foreach (var slot in _slots.OrderBy(slot => (!IsKept(slot), _waiting.Contains(slot))))
        {
            if (_old.Rules.Mix.Admits(slot.Turbine.Type, admitted.AsSpan(0, count)))
                admitted[count++] = slot.Turbine;
            else
                surplus.Add(slot);
        }
        return surplus;
    }

    /// <summary>One that gets another type stays where it is, if that type may stand there.</summary>
    private bool Retype()
    {
        var surplus = Surplus();
        var typed = _slots.Except(surplus).ToList();
        surplus.Except(_waiting).ToList().ForEach(Lift);
        foreach (var slot in surplus)
        {
            if (_old.Rules.Mix.Draw(Turbines(typed), random) is not { } type)
                return false;
            slot.Turbine = slot.Turbine with { Type = type };
            typed.Add(slot);
            if (
                _problem.Constraints.Allow([slot.Turbine], Scope.Places, EvaluatedLayout.UserTolerance)
                && !_old.IsMisplaced(slot.Row)
                && HasRoom(slot.Turbine)
            )
                Put(slot, slot.Turbine);
        }
        return true;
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
        foreach (var slot in random.Shuffled(_slots.Where(slot => MayGoHome(slot) && !reviser.IsFree(slot.Row))))
        {
            var (away, home) = (slot.Turbine, slot.Turbine.At(slot.Home!.Value));
            excess ??= Excess();
            Lift(slot);
            var stays = HasRoom(home) && _problem.Penalties.ExcessOfLoads([.. scorer.Turbines, home]) <= excess;
            Put(slot, stays ? home : away);
        }
        return true;
    }

    private bool PlaceWaiting()
    {
        for (var ejections = SpareEjections + _waiting.Count; _waiting is [var slot, ..]; )
        {
            if (_places.Best(slot.Turbine, slot.Home, slot.Origin, jumps: true) is { } best)
            {
                Put(slot, best);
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
        _places.LeastCrowded(slot.Turbine, slot.Home, Turbines(_slots.Where(IsKept)), reach);

    /// <summary>Puts a turbine down, and lifts those that are in its way.</summary>
    private bool Displace(Slot slot, Turbine place)
    {
        var spacing = _old.Rules.Spacing;
        var inTheWay = Standing
            .Where(other =>
                (
                    place.Position != slot.Home || !other.IsHome
                        ? spacing
                        : spacing.RelaxedBy(EvaluatedLayout.UserTolerance)
                ).AreTooClose(place, other.Turbine)
            )
            .ToList();
        if (inTheWay.Exists(IsKept))
            return false;
        inTheWay.ForEach(Lift);
        Put(slot, place);
        return true;
    }

    /// <summary>On a full site, only many small moves together make room.</summary>
    private bool PushApart()
    {
        if (!_problem.Layouts.IsFree || !_problem.Space.IsContinuous)
            return false;
        var (kept, pushed) = (_slots.FindAll(IsKept), _slots.FindAll(slot => !IsKept(slot)));
        Turbine[] turbines = [.. Turbines(pushed).Select(_old.Rules.Project)];
        _trials += effort;
        var rules = _old.Rules with { Standing = [.. _old.Rules.Standing, .. Turbines(kept)] };
        if (!new Repulsion(rules, random).PushApart(turbines))
            return false;
        foreach (var (slot, turbine) in pushed.Zip(turbines))
            slot.Turbine = turbine;
        _waiting.Clear();
        scorer.Reset(Turbines(_slots));
        return true;
    }

    /// <summary>Lets the turbines that have moved settle, under penalties that rise while a limit is passed.</summary>
    private bool KeepsLoads()
    {
        scorer.Refocus(strictness: 1);
        for (var round = 0; ; round++)
        {
            if (round > 0 || Moved.Count > 1)
                Array.ForEach([.. random.Shuffled(Moved).Take(MostRevisited)], slot => Revisit(slot, jumps: round > 0));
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
        return _slots
            .FindAll(slot => slot is { IsHome: true, IsTried: false } && !IsKept(slot))
            .MaxBy(slot => Without(slot, _ => penalty - scorer.Penalty) * (1 - doubt * random.Uniform()));
    }

    private double Excess() => Math.Max(_old.Rounding, _problem.Penalties.ExcessOfLoads(scorer.Turbines));

    private bool HasRoom(Turbine turbine)
    {
        var spacing = _old.Rules.Spacing;
        var (rounded, placed) = (
            spacing.RelaxedBy(EvaluatedLayout.UserTolerance),
            Standing.ToLookup(slot => slot.IsHome)
        );
        return rounded.HasRoom(turbine, Turbines(placed[true])) && spacing.HasRoom(turbine, Turbines(placed[false]));
    }

    private double Without(Slot slot, Func<double, double> fromGain)
    {
        var measure = fromGain(scorer.Remove(scorer.Turbines.IndexOf(slot.Turbine)));
        scorer.Append(slot.Turbine);
        _trials += 2;
        return measure;
    }

    private void Revisit(Slot slot, bool jumps)
    {
        Lift(slot);
        var best = _places.Best(slot.Turbine, slot.Home, slot.Origin, jumps) ?? slot.Turbine;

        // The search's places are whole millimetres, which the old one need not be.
        Put(slot, slot.IsHome && !LayoutChanges.Differ(best.Position, slot.Turbine.Position) ? slot.Turbine : best);
    }

    private void Lift(Slot slot)
    {
        scorer.Remove(scorer.Turbines.IndexOf(slot.Turbine));
        _waiting.Add(slot);
    }

    private void Put(Slot slot, Turbine turbine)
    {
        scorer.Append(slot.Turbine = turbine);
        _waiting.Remove(slot);
        _trials += 2;
    }

    /// <summary>One turbine of the draft.</summary>
    /// <param name="row">In the old layout; -1 for one that is added.</param>
    /// <param name="home">Its place there.</param>
    private sealed class Slot(int row, Turbine turbine, Point? home)
    {
        public int Row => row;
        public Point? Home => home;
        public Turbine Turbine { get; set; } = turbine;

        /// <summary>Where its cables end; null if it has none.</summary>
        public Point? Origin { get; init; }

        /// <summary>Whether it has been lifted to lower a load.</summary>
        public bool IsTried { get; set; }

        public bool IsHome => Turbine.Position == home;
    }
}
