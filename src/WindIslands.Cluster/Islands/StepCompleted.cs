using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Islands;

/// <summary>From an island to its group: it has completed a generation and any migration that follows it.</summary>
/// <param name="DiversityMetres">Exact where the history has a row; otherwise the latest measured.</param>
/// <param name="MigrantBytes">The size of the immigrants of <paramref name="Migrations"/>.</param>
internal sealed record StepCompleted(
    IslandState State,
    double DiversityMetres,
    MigrationRow[] Migrations,
    int MigrantBytes
);
