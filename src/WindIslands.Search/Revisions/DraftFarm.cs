using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Revisions;

/// <summary>The turbines of a draft, each standing in the scorer or waiting for a place, and the trials spent on them.</summary>
/// <param name="effort">The trials of a generation.</param>
internal sealed class DraftFarm(Reviser reviser, MoveScorer scorer, RandomStream random, long effort)
{
    /// <summary>The turbines that are looked at again for one step, where there are more.</summary>
    public const int MostRevisited = 6;

    private long _trials;

    public List<Slot> Slots { get; } = [];

    /// <summary>Those that are not in the scorer.</summary>
    public List<Slot> Waiting { get; } = [];

    public IEnumerable<Slot> Standing => Slots.Except(Waiting);
    public PlaceSearch Places { get; private set; } = null!;
    public long Trials => _trials + Places.Trials;

    public void Load(IEnumerable<Slot> slots, IEnumerable<Slot> waiting, Tether tether)
    {
        Slots.AddRange(slots);
        Waiting.AddRange(waiting);
        Places = new(reviser, scorer, tether, random, effort);
        scorer.Reset(Slot.Turbines(Standing));
        scorer.Refocus(strictness: 1);
        Spend(Slots.Count);
    }

    public void Spend(long trials) => _trials += trials;

    public void Lift(Slot slot)
    {
        scorer.Remove(scorer.Turbines.IndexOf(slot.Turbine));
        Waiting.Add(slot);
    }

    public void Put(Slot slot, Turbine turbine)
    {
        scorer.Append(slot.Turbine = turbine);
        Waiting.Remove(slot);
        Spend(2);
    }

    public void PutAll()
    {
        Waiting.Clear();
        scorer.Reset(Slot.Turbines(Slots));
    }

    /// <summary>A measure that is taken while one turbine is out of the scorer.</summary>
    public double Without(Slot slot, Func<double, double> fromGain)
    {
        var measure = fromGain(scorer.Remove(scorer.Turbines.IndexOf(slot.Turbine)));
        scorer.Append(slot.Turbine);
        Spend(2);
        return measure;
    }

    /// <summary>Beside one in its old place, the spacing has the tolerance of a user's layout.</summary>
    public bool HasRoom(Turbine turbine)
    {
        var spacing = reviser.Diagnosis.Rules.Spacing;
        var placed = Standing.ToLookup(slot => slot.IsHome);
        return spacing.RelaxedBy(EvaluatedLayout.UserTolerance).HasRoom(turbine, Slot.Turbines(placed[true]))
            && spacing.HasRoom(turbine, Slot.Turbines(placed[false]));
    }
}

/// <summary>One turbine of a draft.</summary>
/// <param name="row">In the old layout; -1 for one that is added.</param>
/// <param name="home">Its place there.</param>
internal sealed class Slot(int row, Turbine turbine, Point? home)
{
    public int Row => row;
    public Point? Home => home;
    public Turbine Turbine { get; set; } = turbine;

    /// <summary>Where its cables end; null if it has none.</summary>
    public Point? Origin { get; init; }

    /// <summary>Whether <c>revise.keep</c> names it.</summary>
    public bool IsKept { get; init; }

    /// <summary>Whether it has been lifted to lower a load.</summary>
    public bool IsTried { get; set; }

    public bool IsHome => Turbine.Position == home;

    public static Layout Turbines(IEnumerable<Slot> slots) => [.. slots.Select(slot => slot.Turbine)];
}
