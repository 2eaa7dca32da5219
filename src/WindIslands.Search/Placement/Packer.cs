using WindIslands.Farm.Layouts;
using WindIslands.Search.Randomness;
using WindIslands.Search.Spaces;

namespace WindIslands.Search.Placement;

/// <summary>Makes feasible layouts with no regard to energy: to learn how many turbines fit, and to repair.</summary>
/// <param name="space">One in which any of the types may stand.</param>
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

    /// <summary>A filter, such as that for wind data, may refuse most of the site.</summary>
    private const int FilteredSparesFactor = 20;

    /// <summary>As many turbines as it finds room for, up to <paramref name="count"/>.</summary>
    public Layout Pack(int count, RandomStream random)
    {
        Layout best = [];
        var attempts = Math.Clamp(PlacementsInAll / count, FewestAttempts, MostAttempts);
        for (var attempt = 0; attempt < attempts && best.Count < count; attempt++)
        {
            var taken = new SpacedSet(rules);
            taken.Fill(space.PackingOrder(new(count, rules.Spacing, rules.TightestType, attempt), random), count);
            var packed = FillUp(taken, count, random);
            if (packed.Count > best.Count)
                best = packed;
        }
        return space.IsContinuous ? SqueezeIn(best, count, random) : best;
    }

    /// <summary>The layout moved as little as will make it feasible, or null if no way is found.</summary>
    public Layout? Repair(Layout layout, RandomStream random)
    {
        Turbine[] turbines = [.. layout.Select(rules.Project)];
        if (space.IsContinuous && new Repulsion(rules, random).PushApart(turbines))
            return [.. turbines];
        var taken = new SpacedSet(rules);
        foreach (var turbine in turbines)
            taken.TryAdd(turbine);
        var kept = FillUp(taken, layout.Count, random);
        return kept.Count == layout.Count ? kept : null;
    }

    /// <summary>
    /// Adds turbines one at a time, since small or odd sites hold more than any regular pattern does.
    /// </summary>
    private Layout SqueezeIn(Layout layout, int count, RandomStream random)
    {
        var repulsion = new Repulsion(rules, random);
        var failures = 0;
        while (layout.Count < count && failures < MostFailedSqueezes && !repulsion.IsExhausted)
        {
            if (rules.Mix.NextToPack(layout) is not { } type)
                break;
            Turbine[] more = [.. layout, rules.Sample(type, random)];
            var fits = repulsion.PushApart(more);
            layout = fits ? [.. more] : layout;
            failures = fits ? 0 : failures + 1;
        }
        return layout;
    }

    private Layout FillUp(SpacedSet taken, int count, RandomStream random)
    {
        var spares = SparePlaces + SparePlacesPerTurbine * count;
        taken.FillAtRandom(rules.Filters.Length > 0 ? FilteredSparesFactor * spares : spares, count, random);
        return taken.ToLayout();
    }
}
