using WindIslands.Farm.Sites;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Operators;

/// <summary>A round part of the site.</summary>
internal readonly record struct Disc(Point Centre, double Radius)
{
    public static Disc Everywhere { get; } = new(default, double.PositiveInfinity);

    /// <summary>A disc round a random turbine that holds so many of a layout's turbines.</summary>
    public static Disc Holding(int turbines, Point[] layout, RandomStream random)
    {
        var centre = random.Pick(layout);
        return turbines >= layout.Length
            ? Everywhere
            : new(centre, layout.Select(centre.DistanceTo).Order().ElementAt(turbines));
    }

    public bool Holds(Point point) => point.SquaredDistanceTo(Centre) <= Radius * Radius;
}
