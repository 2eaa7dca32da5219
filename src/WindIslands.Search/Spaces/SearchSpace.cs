using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Spaces;

/// <summary>
/// The places where one turbine may stand. Every point that it returns is one. Spacing is not its concern.
/// </summary>
internal abstract class SearchSpace
{
    /// <summary>The shortest step that can lead to another place, in metres.</summary>
    public abstract double LeastStep { get; }

    public abstract Bounds Bounds { get; }

    /// <summary>The area in which turbines move freely; null where they take only <see cref="Cells"/>.</summary>
    public virtual BuildableArea? OpenArea => null;

    /// <summary>All places, where they can be counted; else none.</summary>
    public virtual IReadOnlyList<Point> Cells => [];

    public bool IsContinuous => OpenArea is not null;

    public abstract Point Sample(RandomStream random);

    /// <summary>The place at or near a point.</summary>
    public abstract Point Project(Point point);

    /// <summary>The place near a point that lies on the site's edge, where the space has one.</summary>
    public virtual Point ProjectToEdge(Point point) => Project(point);

    /// <summary>Places in an order that packs many turbines, if each is taken that has room.</summary>
    public virtual IEnumerable<Point> PackingOrder(PackingPlan plan, RandomStream random) =>
        plan.Attempt == 0 ? Cells : random.Shuffled(Cells);
}

/// <summary>One attempt at packing a space.</summary>
/// <param name="Type">That which needs least room.</param>
/// <param name="Attempt">From zero. Later attempts pack tighter, and each differently.</param>
internal sealed record PackingPlan(int Turbines, SpacingRule Spacing, int Type, int Attempt);
