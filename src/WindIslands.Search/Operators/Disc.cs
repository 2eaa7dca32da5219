using WindIslands.Farm.Layouts;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Operators;

/// <summary>A round part of the site.</summary>
internal readonly record struct Disc(Point Centre, double Radius)
{
    public static Disc Everywhere { get; } = new(default, double.PositiveInfinity);

    /// <summary>A disc round a random turbine that holds so many others of a layout.</summary>
    public static Disc Holding(int turbines, Layout layout, RandomStream random)
    {
        var centre = random.Pick(layout).Position;
        if (turbines >= layout.Count)
            return Everywhere;
        return new(centre, layout.Positions.Select(centre.DistanceTo).Order().ElementAt(turbines));
    }

    public bool Holds(Point point) => point.SquaredDistanceTo(Centre) <= Radius * Radius;
}
