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

    /// <summary>Mends a crossover's seam and keeps the rest.</summary>
    public const double Cool = 0.03;

    /// <summary>The best temperature differs between studies, so offspring try from half to twice their own.</summary>
    public static Offspring Varied(Offspring offspring, RandomStream random) =>
        offspring with
        {
            InitialTemperature = offspring.InitialTemperature * random.LogUniform(0.5, 2),
        };
}
