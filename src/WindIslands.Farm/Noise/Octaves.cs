namespace WindIslands.Farm.Noise;

/// <summary>The bands in which sound is worked out.</summary>
internal static class Octaves
{
    public const int Count = 8;

    public static IReadOnlyList<double> Hertz { get; } = [63, 125, 250, 500, 1000, 2000, 4000, 8000];
}
