using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Wind;

/// <summary>The wind over a site. It answers for a position and a height.</summary>
internal abstract class WindResource
{
    /// <summary>The directions and reference speeds at which wakes are solved, with a typical place's shares.</summary>
    public abstract WindTable FlowCases { get; }

    /// <summary>False if only the height matters.</summary>
    public virtual bool VariesOverSite => false;

    /// <summary>The ambient turbulence intensity against the reference speed, where it is known.</summary>
    public TurbulenceCurve? Turbulence { get; init; }

    public abstract LocalWind At(Point position, double height);

    /// <summary>At a typical place, which has one speed-up for all directions.</summary>
    public abstract LocalWind Typical(double height);

    /// <summary>The free speed at a place over the reference speed, in the wind from any direction.</summary>
    public abstract double SpeedUp(Point position, double height, double direction);

    /// <summary>The same wind, turned clockwise.</summary>
    public abstract WindResource Turned(double degrees);

    /// <summary>The same wind, with every speed multiplied.</summary>
    public virtual WindResource Scaled(double factor) => new ScaledWind(this, factor);
}

/// <summary>The flow cases of a <see cref="WindResource"/> as one place meets them.</summary>
/// <param name="SpeedUps">For each direction, the free speed here over the reference speed.</param>
/// <param name="Probabilities">For each direction, the share of the year here at each reference speed.</param>
/// <param name="OwnRose">
/// For each direction, the wind here. Where it is given, a turbine's gross energy is that of this rose in whole metres
/// per second, and the flow cases give only its wake efficiency. Their stretched speeds meet the cut-out unevenly, by
/// up to a per cent, and a search would climb that error.
/// </param>
internal sealed record LocalWind(double[] SpeedUps, double[][] Probabilities, SectorWind[]? OwnRose = null);

/// <summary>Turbulence intensity against wind speed: linear between its points, and level beyond them.</summary>
/// <param name="Speeds">Rising, in m/s.</param>
/// <param name="Intensities">For each, the speed's standard deviation over its mean.</param>
internal sealed record TurbulenceCurve(double[] Speeds, double[] Intensities)
{
    public static TurbulenceCurve Constant(double intensity) => new([0], [intensity]);

    public double At(double speed) => PiecewiseLinear.At(speed, Speeds, Intensities);
}
