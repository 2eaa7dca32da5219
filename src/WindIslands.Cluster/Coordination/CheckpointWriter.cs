using Akka.Actor;
using WindIslands.Cluster.Checkpoints;

namespace WindIslands.Cluster.Coordination;

/// <summary>The coordinator's slow work, on its own thread: it saves checkpoints and merges their elites.</summary>
internal sealed class CheckpointWriter : ReceiveActor
{
    private readonly RunRequest _request;

    public CheckpointWriter(RunRequest request)
    {
        _request = request;
        Receive<Process>(OnProcess);
    }

    private void OnProcess(Process process)
    {
        if (process.ToDisk)
            _request.Folder?.Save(process.Checkpoint);

        var evolution = _request.Prepared.Evolution;
        var snapshot = process.Checkpoint.Snapshot;
        var result = process.StoppedBy is { } stoppedBy
            ? SearchResult.AtEnd(snapshot, evolution, stoppedBy)
            : SearchResult.Of(snapshot, evolution);
        var hasFront = _request.Prepared.Study.Objectives.Length > 1;
        double? hypervolume = hasFront ? evolution.Hypervolume(result.Archive) : null;
        Sender.Tell(new Processed(process, result, hypervolume));
    }

    /// <param name="StoppedBy">Set for the run's last checkpoint.</param>
    internal sealed record Process(Checkpoint Checkpoint, bool ToDisk, string? StoppedBy);

    internal sealed record Processed(Process Asked, SearchResult SearchResult, double? Hypervolume);
}
