using WindIslands.Farm.Layouts;
using WindIslands.Search.Randomness;
using WindIslands.Search.Spaces;

namespace WindIslands.Search.Placement;

/// <summary>Makes feasible layouts with no regard to energy: to learn how many turbines fit, and to repair.</summary>
internal sealed class Packer(SearchSpace space, PlacementRules rules)
{
    /// <summary>All attempts at packing together place about this many turbines, within the limits below.</summary>
    private const int PlacementsInAll = 100_000;
    private const int FewestAttempts = 8;
    private const int MostAttempts = 300;

    private const int MostFailedSqueezes = 30;

    // The random places that are tried for the turbines that an attempt leaves out.
    private const int SparePlaces = 200;
    private const int SparePlacesPerTurbine = 10;

    /// <summary>As many turbines as it finds room for, up to <paramref name="count"/>.</summary>
    public Layout Pack(int count, RandomStream random)
    {
        Layout best = [];
        var attempts = Math.Clamp(PlacementsInAll / count, FewestAttempts, MostAttempts);
        for (var attempt = 0; attempt < attempts && best.Count < count; attempt++)
        {
            var places = space.PackingOrder(count, rules.Spacing.Narrowest, attempt, random);
            var packed = TakeThoseWithRoom(places.Select(place => new Turbine(place)), count, random);
            if (packed.Count > best.Count)
                best = packed;
        }
        return space.IsContinuous ? SqueezeIn(best, count, random) : best;
    }

    /// <summary>The layout moved as little as will make it feasible, or null if no way is found.</summary>
    public Layout? Repair(Layout layout, RandomStream random)
    {
        Turbine[] turbines = [.. layout.Select(turbine => turbine.At(space.Project(turbine.Position)))];
        if (space.IsContinuous && new Repulsion(space, rules, random).PushApart(turbines))
            return [.. turbines];
        var kept = TakeThoseWithRoom(turbines, layout.Count, random);
        return kept.Count == layout.Count ? kept : null;
    }

    /// <summary>
    /// Adds turbines one at a time, since small or odd sites hold more than any regular pattern does.
    /// </summary>
    private Layout SqueezeIn(Layout layout, int count, RandomStream random)
    {
        var repulsion = new Repulsion(space, rules, random);
        var failures = 0;
        while (layout.Count < count && failures < MostFailedSqueezes && !repulsion.IsExhausted)
        {
            Turbine[] more = [.. layout, new(space.Sample(random))];
            var fits = repulsion.PushApart(more);
            layout = fits ? [.. more] : layout;
            failures = fits ? 0 : failures + 1;
        }
        return layout;
    }

    private Layout TakeThoseWithRoom(IEnumerable<Turbine> candidates, int count, RandomStream random)
    {
        var taken = new SpacedSet(rules);
        taken.Fill(candidates, count);
        var spares = Enumerable.Range(0, SparePlaces + SparePlacesPerTurbine * count);
        taken.Fill(spares.Select(_ => new Turbine(space.Sample(random))), count);
        return taken.ToLayout();
    }
}
