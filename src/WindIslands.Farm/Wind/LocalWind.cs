namespace WindIslands.Farm.Wind;

/// <summary>The flow cases of a <see cref="WindResource"/> as one place meets them.</summary>
/// <param name="SpeedUps">For each direction, the free speed here over the reference speed.</param>
/// <param name="Probabilities">For each direction, the share of the year here at each reference speed.</param>
/// <param name="OwnRose">
/// For each direction, the wind here. Where it is given, a turbine's gross energy is that of this rose in whole metres
/// per second, and the flow cases give only its wake efficiency. Their stretched speeds meet the cut-out unevenly, by
/// up to a per cent, and a search would climb that error.
/// </param>
internal sealed record LocalWind(double[] SpeedUps, double[][] Probabilities, SectorWind[]? OwnRose = null);
