using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Wind;

/// <summary>Another wind's flow cases, each with its speed multiplied.</summary>
internal sealed class ScaledWind : WindResource
{
    private readonly WindResource _wind;
    private readonly double _factor;

    public ScaledWind(WindResource wind, double factor) =>
        (_wind, _factor, Turbulence) = (wind, factor, wind.Turbulence);

    public override WindTable FlowCases => _wind.FlowCases;

    public override bool VariesOverSite => _wind.VariesOverSite;

    public override LocalWind At(Point position, double height) => Stretched(_wind.At(position, height));

    public override LocalWind Typical(double height) => Stretched(_wind.Typical(height));

    public override double SpeedUp(Point position, double height, double direction) =>
        _factor * _wind.SpeedUp(position, height, direction);

    public override WindResource Turned(double degrees) => new ScaledWind(_wind.Turned(degrees), _factor);

    private LocalWind Stretched(LocalWind local) =>
        local with
        {
            SpeedUps = Array.ConvertAll(local.SpeedUps, speedUp => _factor * speedUp),
            OwnRose = local.OwnRose?.Select(sector => sector.Scaled(_factor)).ToArray(),
        };
}
