using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Protocol;

/// <summary>How far one node's islands have come in one epoch.</summary>
/// <param name="Reached">The last snapshot point that all of them have passed.</param>
/// <param name="StalledAt">The unconfirmed migration generations at which all of them were stalled.</param>
/// <param name="ImprovedAt">The last generation in which any of them improved.</param>
/// <param name="Islands">For display only: the lasting history travels with the snapshots.</param>
/// <param name="Migrations">Those since the last report, likewise for display only.</param>
internal sealed record EpochProgress(
    int Epoch,
    int Reached,
    int[] StalledAt,
    int ImprovedAt,
    WorkCounters Work,
    HistoryRow[] Islands,
    MigrationRow[] Migrations
);
