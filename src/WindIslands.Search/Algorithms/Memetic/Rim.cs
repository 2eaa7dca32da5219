using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// Places all round a site's edge: one in each corner, and evenly between. Good layouts stand closer there than inside,
/// and annealing changes the number on each side only slowly, so it pays to start from many.
/// </summary>
internal sealed class Rim
{
    // Turbines on the edge, over those that it would hold at the pitch of a square lattice that fills the site.
    private const double LeastDensity = 1;
    private const double MostDensity = 1.5;

    /// <summary>On a narrow site, the greatest density puts this share of the turbines on the edge.</summary>
    private const double MostShareOnEdge = 0.95;

    /// <summary>Corners nearer than this many pitches to the last one do not begin a side.</summary>
    private const double ShortestSide = 1.5;

    private readonly BuildableArea _area;
    private readonly Side[] _sides;

    private Rim(BuildableArea area, Side[] sides)
    {
        (_area, _sides) = (area, sides);
        Places =
        [
            .. sides.SelectMany(side => side.Metres()).Select(metres => area.AlongOutline(metres / area.Perimeter)),
        ];
    }

    public Point[] Places { get; }

    /// <returns>Null if all the turbines would be on the edge.</returns>
    public static Rim? Draw(BuildableArea area, int turbines, double spacing, RandomStream random)
    {
        var squarePitch = Math.Sqrt(area.SquareMetres / turbines);
        var least = Math.Max(squarePitch / MostDensity, area.Perimeter / (MostShareOnEdge * turbines));
        var pitch = Math.Max(spacing, least * MostDensity / random.Uniform(LeastDensity, MostDensity));
        var ends = EndsOfSides(area, ShortestSide * pitch);
        Side[] sides = [.. ends.Zip(ends.Skip(1), (start, end) => Filled(start, end - start))];
        return sides.Sum(side => side.Count) < turbines ? new(area, sides) : null;

        Side Filled(double start, double length)
        {
            var most = Math.Max(1, (int)(length / spacing));
            return new(start, length, Math.Clamp((int)(length / pitch + random.Uniform()), 1, most), most);
        }
    }

    /// <summary>With one turbine moved to another side, if it can be. A side that faces the wind holds more.</summary>
    public Rim Shifted(RandomStream random)
    {
        var (from, to) = (random.Below(_sides.Length), random.Below(_sides.Length));
        if (from == to || _sides[from].Count == 1 || _sides[to].Count == _sides[to].Most)
            return this;
        Side[] sides = [.. _sides];
        sides[from] = sides[from] with { Count = sides[from].Count - 1 };
        sides[to] = sides[to] with { Count = sides[to].Count + 1 };
        return new(_area, sides);
    }

    /// <summary>In metres along the outline, from zero to the perimeter.</summary>
    private static List<double> EndsOfSides(BuildableArea area, double shortest)
    {
        List<double> ends = [0];
        foreach (var corner in area.Corners())
        {
            if (corner - ends[^1] >= shortest && area.Perimeter - corner >= shortest)
                ends.Add(corner);
        }
        return [.. ends, area.Perimeter];
    }

    /// <param name="Count">Of its turbines, without the one in the corner where it ends.</param>
    /// <param name="Most">That the spacing allows.</param>
    private readonly record struct Side(double Start, double Length, int Count, int Most)
    {
        public IEnumerable<double> Metres()
        {
            for (var i = 0; i < Count; i++)
                yield return Start + Length * i / Count;
        }
    }
}
