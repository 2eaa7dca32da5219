using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Wind;

/// <summary>Wind that is the same all over the site, and grows with height by a power law.</summary>
/// <param name="table">The wind at <paramref name="referenceHeight"/>.</param>
/// <param name="referenceHeight">In metres.</param>
/// <param name="shear">The power law's exponent.</param>
internal sealed class UniformWind(WindTable table, double referenceHeight, double shear = 0) : WindResource
{
    public override WindTable FlowCases => table;

    public override bool VariesOverSite => false;

    public override LocalWind At(Point position, double height)
    {
        var speedUps = Array.ConvertAll(table.Directions, direction => SpeedUp(position, height, direction));
        return new(speedUps, table.Probabilities);
    }

    public override double SpeedUp(Point position, double height, double direction) =>
        Math.Pow(height / referenceHeight, shear);

    public override WindResource Turned(double degrees) =>
        new UniformWind(table.Turned(degrees), referenceHeight, shear) { Turbulence = Turbulence };
}
