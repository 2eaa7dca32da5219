namespace WindIslands.Farm.Noise;

/// <summary>The bands in which sound is worked out.</summary>
internal static class Octaves
{
    public const int Count = 8;

    public static IReadOnlyList<double> Hertz { get; } = [63, 125, 250, 500, 1000, 2000, 4000, 8000];
}

/// <summary>Levels do not add up, but the energies that they stand for do.</summary>
internal static class Decibels
{
    public static double ToEnergy(double level) => Portable.Pow(10, level / 10);

    public static double OfEnergy(double energy) => 10 * Portable.Log10(energy);

    public static double Sum(double[] levels) => OfEnergy(levels.Sum(ToEnergy));
}
