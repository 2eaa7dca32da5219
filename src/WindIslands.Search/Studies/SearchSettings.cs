using WindIslands.Farm.Settings;

namespace WindIslands.Search.Studies;

internal sealed record SearchSettings(ModelConfig Algorithm, int Islands, MigrationSettings Migration)
{
    /// <summary>The length of a run that is given no limit: four migrations at the default interval.</summary>
    public const int DefaultGenerations = 200;

    /// <summary>The migration defaults are those of Şişbot et al. (2010), Table IV.</summary>
    public static SearchSettings Default { get; } =
        new(ModelConfig.Of("memetic"), Islands: 8, new(MigrationDirection.Forward, Fraction: 0.2, Interval: 50));
}

/// <param name="Direction">Who sends to whom on the ring.</param>
/// <param name="Fraction">The share of a population that is copied to each receiver.</param>
/// <param name="Interval">Generations between migrations.</param>
internal sealed record MigrationSettings(MigrationDirection Direction, double Fraction, int Interval);

internal enum MigrationDirection
{
    Forward,
    Both,
    None,
}
