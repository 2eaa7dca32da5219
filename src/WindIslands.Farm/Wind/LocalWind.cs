namespace WindIslands.Farm.Wind;

/// <summary>The flow cases of a <see cref="WindResource"/> as one place meets them.</summary>
/// <param name="SpeedUps">For each direction, the free speed here over the reference speed.</param>
/// <param name="Probabilities">For each direction, the share of the year here at each reference speed.</param>
internal sealed record LocalWind(double[] SpeedUps, double[][] Probabilities);
