using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>Initial temperatures, in units of the study's <see cref="TemperatureScale"/>.</summary>
internal static class Temperatures
{
    /// <summary>Melts a layout, so that its coarse structure forms anew.</summary>
    public const double Hot = 0.35;

    /// <summary>
    /// Lets whole rows shift, and turbines pass between the edge and the inside, but keeps the rows' bearing.
    /// </summary>
    public const double Softening = 0.22;

    /// <summary>Lets turbines change places, but leaves a good lattice standing.</summary>
    public const double Warm = 0.12;

    /// <summary>
    /// Just above where a layout freezes, which is near 0.07: it settles anew, and mostly in the same basin.
    /// </summary>
    public const double Thawing = 0.105;

    /// <summary>Mends a crossover's seam and keeps the rest.</summary>
    public const double Cool = 0.055;

    /// <summary>The temperature falls as this power of the share of the anneal that is left.</summary>
    public const double CoolingExponent = 1.5;

    /// <summary>A large farm has time for few anneals, so their temperatures vary less.</summary>
    /// <param name="order">From 0 to 1: how much of the layout's worth lies in being a lattice.</param>
    public static double ForRegions(double order, RandomStream random) =>
        (Softening + order * (Warm - Softening)) * random.LogUniform(0.7, 1.1);

    /// <summary>The best temperature differs between studies, so offspring try from half to twice their own.</summary>
    public static Offspring Varied(Offspring offspring, RandomStream random) =>
        offspring with
        {
            InitialTemperature = offspring.InitialTemperature * random.LogUniform(0.5, 2),
        };
}
