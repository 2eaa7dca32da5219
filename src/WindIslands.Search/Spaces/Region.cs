using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Spaces;

/// <summary>A rectangular part of the site, at any angle.</summary>
/// <param name="Axis">The unit vector of the rectangle's own x.</param>
/// <param name="Box">The rectangle in its own coordinates.</param>
internal sealed record Region(Point Axis, Bounds Box)
{
    /// <summary>
    /// Cuts a site into regions that hold equally many turbines, by recursive bisection at a random angle.
    /// </summary>
    /// <returns>Each region, with the indices of its turbines.</returns>
    public static List<(Region Region, int[] Members)> Partition(
        Layout layout,
        Bounds site,
        int regions,
        RandomStream random
    )
    {
        var axis = Point.Unit(random.Uniform(0, Math.Tau));
        Point[] places = [.. layout.Positions.Select(position => Turned(position, axis))];
        Point[] corners = [site.Min, site.Max, new(site.Min.X, site.Max.Y), new(site.Max.X, site.Min.Y)];
        var whole = Bounds.Around(Array.ConvertAll(corners, corner => Turned(corner, axis)));
        List<(Region, int[])> parts = [];
        Bisect(whole, [.. Enumerable.Range(0, layout.Count)], regions);
        return parts;

        void Bisect(Bounds box, int[] members, int count)
        {
            if (count == 1)
            {
                parts.Add((new(axis, box), members));
                return;
            }
            var extent = Bounds.Around(Array.ConvertAll(members, member => places[member])).Size;
            var isWide = extent.X > extent.Y;
            int[] sorted = [.. members.OrderBy(Along)];

            // An odd count is split either way, so that the seams differ more from one partition to the next.
            var firstCount = (count + random.Below(2)) / 2;
            var first = sorted.Length * firstCount / count;
            var seam = (Along(sorted[first - 1]) + Along(sorted[first])) / 2;
            Bisect(box with { Max = OnSeam(box.Max) }, sorted[..first], firstCount);
            Bisect(box with { Min = OnSeam(box.Min) }, sorted[first..], count - firstCount);

            double Along(int member) => isWide ? places[member].X : places[member].Y;
            Point OnSeam(Point corner) => isWide ? corner with { X = seam } : corner with { Y = seam };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(Point point) => Box.Contains(Turned(point, Axis));

    /// <summary>Zero for a point inside.</summary>
    public double DistanceTo(Point point) => Box.DistanceTo(Turned(point, Axis));

    public Region Narrowed(double metres) => this with { Box = Box.Widened(-metres) };

    public Point Sample(RandomStream random)
    {
        var (x, y) = (random.Uniform(Box.Min.X, Box.Max.X), random.Uniform(Box.Min.Y, Box.Max.Y));
        return Axis * x + new Point(-Axis.Y, Axis.X) * y;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Point Turned(Point point, Point axis) => new(axis.Dot(point), axis.Cross(point));
}
