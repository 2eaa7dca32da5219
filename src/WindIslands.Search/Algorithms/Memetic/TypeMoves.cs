using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Placement;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// The annealer's moves among several turbine types. Two turbines swap their types, or, where the search chooses, one
/// changes its own. Each move takes some turbines out and puts others in, and is kept or undone as a whole.
/// </summary>
internal sealed class TypeMoves(
    PlacementRules rules,
    Scalarisation scalarisation,
    MovingLayout layout,
    RandomStream random
)
{
    /// <summary>The places compared for each turbine that a smaller type makes room for.</summary>
    private const int PlacesPerFiller = 8;

    private readonly MoveScorer _scorer = layout.Scorer;
    private readonly List<Turbine> _removed = [];
    private int _added;
    private long _trials;

    /// <param name="accepts">Judges a change in merit.</param>
    /// <returns>The trials made.</returns>
    public long TryOne(Func<double, bool> accepts)
    {
        var before = scalarisation.MeritOf(layout);
        _removed.Clear();
        _added = 0;
        _trials = 0;

        var isFeasible =
            rules.Mix.IsChosen && !scalarisation.KeepsTypes && random.Chance(0.5) ? ChangeType() : SwapTypes();
        if (!isFeasible || !accepts(scalarisation.MeritOf(layout) - before))
            Undo();
        return _trials;
    }

    private bool SwapTypes()
    {
        var first = _scorer.Turbines[random.Below(_scorer.Count)];
        var second = _scorer.Turbines[random.Below(_scorer.Count)];
        if (first.Type == second.Type)
            return false;
        Remove(first);
        Remove(second);
        return TryAdd(rules.Project(first with { Type = second.Type }))
            && TryAdd(rules.Project(second with { Type = first.Type }));
    }

    /// <summary>
    /// Where types are rationed, a larger one displaces its nearest, and a smaller one makes room for more.
    /// </summary>
    private bool ChangeType()
    {
        var turbine = _scorer.Turbines[random.Below(_scorer.Count)];
        var type = random.Pick(rules.Mix.ByFallingRating);
        if (type == turbine.Type)
            return false;

        Remove(turbine);

        // One below the least count is allowed, since the changed turbine is still to be added.
        while (!rules.Mix.Admits(type, _scorer.Turbines) && _scorer.Count >= Math.Max(1, scalarisation.Counts.Min))
            Remove(NearestTo(turbine.Position));
        if (!TryAdd(rules.Project(turbine with { Type = type })))
            return false;
        while (rules.Mix.IsRationed && _scorer.Count < scalarisation.Counts.Max && TryAddFiller(type)) { }
        return true;
    }

    private bool TryAddFiller(int type)
    {
        if (!rules.Mix.Admits(type, _scorer.Turbines))
            return false;
        _trials += PlacesPerFiller;
        var places = Enumerable.Range(0, PlacesPerFiller).Select(_ => rules.Sample(type, random));
        return TryAdd(places.MaxBy(place => rules.Gain(_scorer, place)));
    }

    private Turbine NearestTo(Point point) =>
        _scorer.ToLayout().MinBy(other => other.Position.SquaredDistanceTo(point));

    private void Remove(Turbine turbine)
    {
        _scorer.Remove(_scorer.Turbines.IndexOf(turbine));
        _removed.Add(turbine);
        _trials++;
    }

    private bool TryAdd(Turbine turbine)
    {
        if (!rules.TryAdd(_scorer, turbine))
            return false;
        _added++;
        _trials++;
        return true;
    }

    /// <summary>Every move removes before it adds, so those that it added are the scorer's last.</summary>
    private void Undo()
    {
        for (var i = 0; i < _added; i++)
            _scorer.Remove(_scorer.Count - 1);
        foreach (var turbine in _removed)
            _scorer.Add(turbine);
    }
}
