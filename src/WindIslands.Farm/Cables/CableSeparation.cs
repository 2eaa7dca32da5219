using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Cables;

/// <summary>
/// Every point of a cable keeps a distance from every other cable, unless it lies within the approach of a turbine or
/// substation that both end on.
/// </summary>
/// <param name="Approach">A radius, which is more than the metres, or no two cables could meet.</param>
internal sealed record CableSeparation(double Metres, double Approach)
{
    public const double DefaultApproach = 500;

    /// <summary>As many as fit side by side round the edge of a substation's approach.</summary>
    public int MostFeeders()
    {
        var halfChord = Metres / 2;
        return (int)
            Math.Min(
                int.MaxValue,
                Math.PI / Portable.Atan2(halfChord, Math.Sqrt(Approach * Approach - halfChord * halfChord))
            );
    }

    /// <summary>Where two straight pieces that do not cross come nearest, of the places at which they must keep apart.</summary>
    /// <param name="shared">The node that their cables both end on, if any.</param>
    public Gap GapBetween(Point a, Point b, Point c, Point d, Point? shared) =>
        shared is { } node
            ? Gap.Narrower(GapBeyond(node, a, b, c, d), GapBeyond(node, c, d, a, b).Reversed)
            : Gap.Between(a, b, c, d);

    /// <summary>From the parts of the first piece that lie outside a node's approach.</summary>
    private Gap GapBeyond(Point node, Point a, Point b, Point c, Point d) =>
        Polyline.SharesWithin(node, Approach, a, b) is var (enters, leaves)
            ? Gap.Narrower(
                enters > 0 ? Gap.Between(a, a + (b - a) * enters, c, d) : Gap.None,
                leaves < 1 ? Gap.Between(a + (b - a) * leaves, b, c, d) : Gap.None
            )
            : Gap.Between(a, b, c, d);
}

/// <summary>The points at which two things come nearest, one on each.</summary>
internal readonly record struct Gap(Point From, Point To)
{
    public static Gap None => new(default, new(double.PositiveInfinity, 0));

    public double Metres => From.DistanceTo(To);

    public Gap Reversed => new(To, From);

    public static Gap Narrower(Gap one, Gap other) =>
        one.From.SquaredDistanceTo(one.To) <= other.From.SquaredDistanceTo(other.To) ? one : other;

    /// <summary>Of two straight pieces that do not cross.</summary>
    public static Gap Between(Point a, Point b, Point c, Point d) =>
        Narrower(
            Narrower(new(a, Polyline.Nearest(a, c, d)), new(b, Polyline.Nearest(b, c, d))),
            Narrower(new(Polyline.Nearest(c, a, b), c), new(Polyline.Nearest(d, a, b), d))
        );
}
