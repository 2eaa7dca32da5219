using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Constraints;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Revisions;

/// <summary>Chooses which turbines of a draft are dropped, get another type or are added, to suit its count and mix.</summary>
internal sealed class Roster(Reviser reviser, DraftFarm farm, MoveScorer scorer, RandomStream random)
{
    private readonly Problem _problem = reviser.Problem;
    private readonly Diagnosis _old = reviser.Diagnosis;

    /// <summary>Those that are added wait for a place.</summary>
    /// <returns>Whether every turbine has a type.</returns>
    public bool Fit(int count)
    {
        Drop(count);
        if (!Retype())
            return false;
        while (farm.Slots.Count < count && _old.Rules.Mix.Draw(Slot.Turbines(farm.Slots), random) is { } type)
        {
            farm.Slots.Add(new(row: -1, _old.Rules.Sample(type, random), home: null));
            farm.Waiting.Add(farm.Slots[^1]);
        }
        return true;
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
        while (farm.Slots.Count > count || (farm.Slots.Count > _problem.Counts.Min && Surplus() is not []))
        {
            var surplus = _problem.Study.Mix is { Counts: not null }
                ? Surplus().Select(slot => slot.Turbine.Type).ToHashSet()
                : [];
            if (random.Chance(largestShare))
                surplus.Add(_old.Rules.Mix.ByFallingRating[0]);
            var choice = farm.Slots.FindAll(slot =>
                !slot.IsKept && (surplus.Count == 0 || surplus.Contains(slot.Turbine.Type))
            );
            if (choice is [])
                choice = farm.Slots.FindAll(slot => !slot.IsKept);
            if (choice is [])
                break;
            if (choice.Find(farm.Waiting.Contains) is not { } dropped)
            {
                // A turbine's worth only rises as others go, so just the least need be looked at again.
                var again = choice.TrueForAll(worths.ContainsKey)
                    ? [.. choice.OrderBy(worths.GetValueOrDefault).Take(DraftFarm.MostRevisited)]
                    : choice;
                foreach (var slot in again)
                    worths[slot] =
                        farm.Without(slot, gain => farm.Places.WorthOf(slot.Turbine, gain, slot.Origin))
                        + noise * random.Uniform();
                farm.Lift(dropped = again.MinBy(slot => worths[slot])!);
            }
            farm.Waiting.Remove(dropped);
            farm.Slots.Remove(dropped);
        }
        scorer.Refocus(strictness: 1);
    }

    /// <summary>Those whose types the mix or a quota has no room for, if the kept come first and the waiting last.</summary>
    private List<Slot> Surplus()
    {
        var (admitted, count) = (new Turbine[farm.Slots.Count], 0);
        List<Slot> surplus = [];
        foreach (var slot in farm.Slots.OrderBy(slot => (!slot.IsKept, farm.Waiting.Contains(slot))))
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
        var typed = farm.Slots.Except(surplus).ToList();
        surplus.Except(farm.Waiting).ToList().ForEach(farm.Lift);
        foreach (var slot in surplus)
        {
            if (_old.Rules.Mix.Draw(Slot.Turbines(typed), random) is not { } type)
                return false;
            slot.Turbine = slot.Turbine with { Type = type };
            typed.Add(slot);
            if (
                _problem.Constraints.Allow([slot.Turbine], Scope.Places, EvaluatedLayout.UserTolerance)
                && !_old.IsMisplaced(slot.Row)
                && farm.HasRoom(slot.Turbine)
            )
                farm.Put(slot, slot.Turbine);
        }
        return true;
    }
}
