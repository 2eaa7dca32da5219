using WindIslands.Farm.Sites;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Placement;

/// <summary>Makes feasible layouts with no regard to energy: to learn how many turbines fit, and to mend a layout that is not.</summary>
internal sealed class Packer(Ground ground, BuildableArea? area, double spacing, Point[] neighbours)
{
    /// <summary>The pair tests that pushing turbines apart may take, so that a hopeless site is refused within a second or two.</summary>
    private const long PairBudget = 100_000_000;

    /// <summary>As many turbines as it finds room for, up to <paramref name="count"/>.</summary>
    public Point[] Pack(int count, RandomStream random)
    {
        Point[] best = [];
        var attempts = Math.Clamp(100_000 / count, 8, 300);
        for (var attempt = 0; attempt < attempts && best.Length < count; attempt++)
        {
            var packed = Spaced(Candidates(count, attempt, random), count, random);
            if (packed.Length > best.Length)
                best = packed;
        }

        // Small or odd sites hold more than any regular pattern does.
        for (
            var (budget, failures) = (PairBudget, 0);
            best.Length < count && budget > 0 && failures < 30 && ground is OpenGround;

        )
        {
            Point[] more = [.. best, ground.Anywhere(random)];
            (best, failures) = PushApart(more, random, ref budget) ? (more, 0) : (best, failures + 1);
        }
        return best;
    }

    /// <summary>The layout moved as little as will make it feasible, or null if no way is found.</summary>
    public Point[]? Mend(Point[] layout, RandomStream random)
    {
        var settled = Array.ConvertAll(layout, ground.Settle);
        var budget = PairBudget;
        if (ground is OpenGround && PushApart(settled, random, ref budget))
            return settled;
        var kept = Spaced(settled, layout.Length, random);
        return kept.Length == layout.Length ? kept : null;
    }

    private Point[] Spaced(IEnumerable<Point> candidates, int count, RandomStream random) =>
        new SpacedSet(spacing, neighbours)
            .Fill(candidates, count)
            .Fill(Enumerable.Range(0, 200 + 10 * count).Select(_ => ground.Anywhere(random)), count)
            .ToArray();

    private IEnumerable<Point> Candidates(int count, int attempt, RandomStream random)
    {
        if (ground is GridGround grid)
            return attempt == 0 ? grid.Cells : random.Shuffled(grid.Cells);

        // Spread over the site if there is room, else as tight as rounding to millimetres allows.
        var pitch = Math.Max(spacing + 0.003, Math.Sqrt(area!.SquareMetres / count) * (attempt == 0 ? 1 : 0.7));
        var lattice = Lattice.Hexagonal(ground.Anywhere(random), pitch, random.Uniform(0, Math.PI));
        var steps = (int)Math.Min(50 * area.Perimeter / pitch + 1, 50_000);
        var outline = Enumerable.Range(0, steps).Select(step => area.AlongOutline((double)step / steps));
        var inside = lattice.Over(area, 0).Where(area.Contains);
        return (attempt % 2 == 0 ? inside.Concat(outline) : outline.Concat(inside)).Select(point =>
            point.ToMillimetres()
        );
    }

    /// <summary>Moves each turbine away from those that crowd it, round after round. True once none is crowded.</summary>
    private bool PushApart(Point[] layout, RandomStream random, ref long budget)
    {
        for (
            var round = 0;
            round < 500 && budget > 0;
            round++, budget -= layout.Length * (long)(layout.Length + neighbours.Length)
        )
        {
            var moved = false;
            for (var i = 0; i < layout.Length; i++)
            {
                var push = default(Point);
                for (var j = 0; j < layout.Length + neighbours.Length; j++)
                {
                    var other = j < layout.Length ? layout[j] : neighbours[j - layout.Length];
                    if (j == i || layout[i].SquaredDistanceTo(other) >= spacing * spacing)
                        continue;

                    // The jitter frees turbines that lie on one spot or in one line.
                    var shortfall = spacing - layout[i].DistanceTo(other) + 0.002;
                    var away = layout[i] - other + Point.Unit(random.Uniform(0, Math.Tau)) * (0.1 * shortfall);
                    push += away * (shortfall / away.DistanceTo(default));
                    moved = true;
                }
                if (push != default)
                    layout[i] = ground.Settle(layout[i] + push);
            }
            if (!moved)
                return true;
        }
        return false;
    }
}
