using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Search.Spaces;

/// <summary>Places that lie close together along a site's edge.</summary>
/// <param name="places">At least one, in order along it.</param>
internal sealed class EdgePlaces(Point[] places)
{
    private readonly int _stride = (int)Math.Ceiling(Math.Sqrt(places.Length / 2.0));

    public IReadOnlyList<Point> All => places;

    /// <summary>
    /// The nearest place, or one nearly as near. It looks at a few spread all along, and then round the best.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Point Nearest(Point point)
    {
        var rough = NearestAmong(point, first: 0, last: places.Length - 1, _stride);
        return places[
            NearestAmong(point, Math.Max(0, rough - _stride), Math.Min(places.Length - 1, rough + _stride), step: 1)
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NearestAmong(Point point, int first, int last, int step)
    {
        var (nearest, least) = (first, double.PositiveInfinity);
        for (var index = first; index <= last; index += step)
        {
            var squared = places[index].SquaredDistanceTo(point);
            if (squared < least)
                (nearest, least) = (index, squared);
        }
        return nearest;
    }
}
