using WindIslands.Farm.Sites;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Placement;

/// <summary>The places where one turbine may stand. Every point that it returns is one. Spacing is not its concern.</summary>
internal abstract class Ground
{
    /// <summary>The shortest step that can lead to another place, in metres.</summary>
    public abstract double LeastStep { get; }

    public abstract (Point Min, Point Max) Bounds { get; }

    public abstract Point Anywhere(RandomStream random);

    /// <summary>The place at or near a point.</summary>
    public abstract Point Settle(Point point);

    /// <summary>The place near a point that lies on the site's edge, where the ground has one.</summary>
    public virtual Point Slide(Point point) => Settle(point);
}
