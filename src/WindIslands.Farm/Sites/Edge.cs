using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Sites;

/// <summary>One straight piece of an outline.</summary>
internal readonly record struct Edge(Point From, Point To)
{
    private readonly double _inverseSquaredLength = 1 / From.SquaredDistanceTo(To);

    public Point At(double share) => From + (To - From) * share;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point Nearest(Point point) =>
        At(double.ClampNative((point - From).Dot(To - From) * _inverseSquaredLength, 0, 1));

    /// <summary>
    /// A vertex on the segment counts as to its right, so exactly one of the two edges that meet there crosses.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Crosses(Point a, Point b) =>
        ((b - a).Cross(From - a) > 0 != (b - a).Cross(To - a) > 0)
        & ((To - From).Cross(a - From) > 0 != (To - From).Cross(b - From) > 0);
}
