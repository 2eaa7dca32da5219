using WindIslands.Farm.Layouts;
using WindIslands.Farm.Wind;

namespace WindIslands.Farm.Tests;

/// <summary>An invented wind that differs from place to place, in both its speed and its frequencies.</summary>
internal sealed class SlopingWind(WindTable table) : WindResource
{
    public override WindTable FlowCases => table;

    public override bool VariesOverSite => true;

    public override LocalWind At(Point position, double height)
    {
        var speedUps = Array.ConvertAll(table.Directions, direction => SpeedUp(position, height, direction));
        var probabilities = table.Probabilities.Zip(speedUps, (row, factor) => Array.ConvertAll(row, p => p / factor));
        return new(speedUps, [.. probabilities]);
    }

    public override LocalWind Typical(double height) =>
        new(Array.ConvertAll(table.Directions, _ => 1.0), table.Probabilities);

    public override double SpeedUp(Point position, double height, double direction) =>
        1 + 0.2 * Math.Sin(position.X / 900 + direction) * Math.Cos(position.Y / 700) + (height - 100) / 500;

    public override WindResource Turned(double degrees) =>
        new SlopingWind(table.Turned(degrees)) { Turbulence = Turbulence };
}
