using System.Text.Json.Serialization;
using WindIslands.Farm.Settings;

namespace WindIslands.Search.Studies;

/// <param name="Islands">At the start.</param>
internal sealed record SearchSettings(ModelConfig Algorithm, int Islands, MigrationSettings Migration)
{
    public const string IslandsKey = "search.islands";

    /// <summary>The length of a run that is given no limit: four migrations at the default interval.</summary>
    public const int DefaultGenerations = 200;

    /// <summary>The migration defaults are those of Şişbot et al. (2010), Table IV.</summary>
    public static SearchSettings Default { get; } =
        new(ModelConfig.Of("memetic"), Islands: 8, new(MigrationDirection.Forward, Fraction: 0.2, Interval: 50));

    /// <summary>Null where the ring keeps its size.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IslandStep[]? Growth { get; init; }

    /// <summary>
    /// The user left the count open, so under a time limit it follows the cores. A stored study always states it.
    /// </summary>
    [JsonIgnore]
    public bool MayFollowCores { get; init; }

    public IslandSchedule Schedule() => new(Islands, Growth ?? []);

    public SearchSettings With(IslandSchedule schedule) =>
        this with
        {
            Islands = schedule.First,
            Growth = schedule.Growth is [] ? null : schedule.Growth,
        };
}

internal static class StudyIslands
{
    /// <summary>As if the study had stated this schedule.</summary>
    public static Study WithIslands(this Study study, IslandSchedule schedule) =>
        study with
        {
            Search = study.Search.With(schedule),
            Assumptions = Array.ConvertAll(study.Assumptions, each =>
                each.Key == SearchSettings.IslandsKey ? each with { Value = $"{schedule}" } : each
            ),
        };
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
