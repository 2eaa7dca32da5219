using Akka.Actor;
using WindIslands.Cluster.Checkpoints;

namespace WindIslands.Cluster.Coordination;

/// <summary>The coordinator's slow work, on a thread of its own: it makes a cut's archive and writes checkpoints.</summary>
internal sealed class Archivist : ReceiveActor
{
    public Archivist(RunRequest mission) =>
        Receive<Keep>(keep =>
        {
            if (keep.ToDisk)
                mission.Folder?.Save(keep.Checkpoint);
            var evolution = mission.Prepared.Evolution;
            var harvest = SearchResult.Of(keep.Checkpoint.Snapshot, evolution);
            var hypervolume =
                mission.Prepared.Study.Objectives.Length > 1 ? evolution.Hypervolume(harvest.Archive) : (double?)null;
            Sender.Tell(new Kept(keep, harvest, hypervolume));
        });

    /// <param name="StoppedBy">Set for the run's last cut.</param>
    internal sealed record Keep(Checkpoint Checkpoint, bool ToDisk, string? StoppedBy = null);

    internal sealed record Kept(Keep Order, SearchResult SearchResult, double? Hypervolume);
}
