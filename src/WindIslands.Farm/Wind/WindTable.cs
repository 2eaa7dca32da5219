using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Wind;

/// <summary>Flow cases: directions and reference speeds, with the share of the year at each.</summary>
/// <param name="Directions">Where the wind comes from, clockwise from north: distinct, rising, in [0°, 360°).</param>
/// <param name="Speeds">In m/s: distinct and rising.</param>
/// <param name="Probabilities">For each direction, the share of the year at each speed.</param>
internal sealed record WindTable(double[] Directions, double[] Speeds, double[][] Probabilities)
{
    /// <summary>The table of the given cases, in any order. Equal cases add up, and 360° is 0°.</summary>
    public static WindTable Of(IEnumerable<(double Direction, double Speed, double Probability)> cases)
    {
        var all = cases.Select(c => (Direction: (c.Direction % 360 + 360) % 360, c.Speed, c.Probability)).ToArray();
        double[] directions = [.. all.Select(c => c.Direction).Distinct().Order()];
        double[] speeds = [.. all.Select(c => c.Speed).Distinct().Order()];
        double[][] probabilities = [.. directions.Select(_ => new double[speeds.Length])];
        foreach (var (direction, speed, probability) in all)
            probabilities[Array.BinarySearch(directions, direction)][Array.BinarySearch(speeds, speed)] += probability;
        return new(directions, speeds, probabilities);
    }

    public IEnumerable<(double Direction, double Speed, double Probability)> Cases() =>
        Directions.SelectMany((direction, d) => Speeds.Select((speed, s) => (direction, speed, Probabilities[d][s])));

    /// <summary>
    /// The axis along which most energy comes, as a bearing under 180°: the mean of the doubled directions, halved.
    /// They are weighted by the cube of the speed, so the axis is the same at whatever height shear takes the wind to.
    /// </summary>
    public double EnergyAxis()
    {
        var doubled = Cases()
            .Select(c => Point.AtBearing(2 * c.Direction) * (c.Probability * c.Speed * c.Speed * c.Speed));
        return doubled.Aggregate((sum, next) => sum + next).Bearing() / 2;
    }

    /// <summary>The same wind, turned clockwise.</summary>
    public WindTable Turned(double degrees) => Of(Cases().Select(c => (c.Direction + degrees, c.Speed, c.Probability)));
}
