using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Wind;

/// <summary>Wind that is the same all over the site, and grows with height by a power law.</summary>
/// <param name="table">The wind at <paramref name="referenceHeight"/>.</param>
/// <param name="referenceHeight">In metres.</param>
/// <param name="shear">The power law's exponent.</param>
/// <param name="rose">That of the table, to give each height an own rose as <see cref="LocalWind"/> describes.</param>
internal sealed class UniformWind(WindTable table, double referenceHeight, double shear = 0, WeibullRose? rose = null)
    : WindResource
{
    public override WindTable FlowCases => table;

    public override LocalWind At(Point position, double height)
    {
        var speedUp = SpeedUp(position, height, direction: 0);
        SectorWind[]? ownRose = rose is null ? null : [.. rose.ByDirection().Select(wind => wind.Scaled(speedUp))];
        return new(Array.ConvertAll(table.Directions, _ => speedUp), table.Probabilities, ownRose);
    }

    public override LocalWind Typical(double height) => At(default, height);

    public override double SpeedUp(Point position, double height, double direction) =>
        PowerLaw.SpeedRatio(height, referenceHeight, shear);

    public override WindResource Scaled(double factor) =>
        rose is null && SpeedBins.AreThoseOf(table)
            ? new UniformWind(SpeedBins.Scaled(table, factor), referenceHeight, shear) { Turbulence = Turbulence }
            : base.Scaled(factor);

    public override WindResource Turned(double degrees) =>
        new UniformWind(table.Turned(degrees), referenceHeight, shear, rose?.Turned(degrees))
        {
            Turbulence = Turbulence,
        };
}
