using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Networking;
using WindIslands.Engine.Results;
using WindIslands.Farm;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Runs;

/// <summary>Keeps another process's run in a result folder, until that run is over or needs a new seed node.</summary>
internal sealed class StandbySession : IDisposable
{
    private readonly string _folder;
    private readonly HostSettings _host;
    private readonly Standby _standby;

    /// <summary>Null until the folder holds a checkpoint.</summary>
    private SavedRun? _saved;

    /// <summary>The last that was found to be the folder's own. Comparing a large study takes seconds.</summary>
    private Study? _checkedStudy;

    /// <summary>
    /// Checks the input, and writes nothing yet. The folder may hold an earlier copy of the same run.
    /// </summary>
    public StandbySession(string folder, IReadOnlyList<Endpoint> seedNodes, HostSettings host, Action<string> say)
    {
        (_folder, _host) = (folder, host);
        _standby = new(host.Network, seedNodes, say);
        if (!SavedRun.IsIn(folder))
        {
            ResultPaths.RefuseForRun(folder);
            return;
        }
        _saved = SavedRun.Open(folder, say);
        say(
            $"{folder} holds a run at generation {_saved.Checkpoint.Snapshot.Generation}. "
                + "If its seed node is gone for good, "
                + $"stop this standby and go on with '{SavedRun.ResumeCommand(folder)} --listen HOST:PORT'."
        );
    }

    /// <exception cref="OperationCanceledException">It was stopped first.</exception>
    public async Task<Succession> Follow(CancellationToken stopped)
    {
        var end = await _standby.Follow(Store, stopped);
        var saved = _saved!;
        var (held, last) = (saved.Checkpoint.Snapshot.Generation, end.Checkpoint.Snapshot.Generation);
        if (end.StoppedBy is not null && held > last)
        {
            throw new InputException(
                $"The seed node ended at generation {last}, but {_folder} holds the run at generation {held}, which is "
                    + "kept. "
                    + $"'{SavedRun.ResumeCommand(_folder)}' goes on from there."
            );
        }
        var session = RunSession.Resume(saved, saved.Checkpoint.RunLimits, end.Prepared);
        return new(session, saved.Checkpoint, end.StoppedBy, _host with { Network = end.AsSeedNode });
    }

    public void Dispose()
    {
        _standby.Dispose();
        _saved?.Dispose();
    }

    private void Store(Checkpoint checkpoint)
    {
        if (_saved is null)
        {
            _saved = SavedRun.Create(_folder, checkpoint);
            _checkedStudy = checkpoint.Study;
            return;
        }
        if (!ReferenceEquals(checkpoint.Study, _checkedStudy))
        {
            _saved.RefuseUnlessOf(checkpoint.Study, checkpoint.Seed);
            if (EarlierResults.AreIn(_folder))
                RunSession.Resume(_saved, _saved.Checkpoint.RunLimits).RecogniseEarlierResults();
        }
        _checkedStudy = checkpoint.Study;
        // A seed node that went back to an earlier checkpoint must not undo what this folder has.
        if (checkpoint.Snapshot.Generation >= _saved.Checkpoint.Snapshot.Generation)
            _saved.Save(checkpoint);
    }

    /// <summary>What is left to do. The session needs the standby's folder, so dispose of that afterwards.</summary>
    /// <param name="Session">To be concluded if the run is over, and run if not.</param>
    /// <param name="From">Where it stands.</param>
    /// <param name="StoppedBy">Why the run is over. Null if its seed node was lost.</param>
    /// <param name="Host">For the run as its new seed node.</param>
    internal sealed record Succession(RunSession Session, Checkpoint From, string? StoppedBy, HostSettings Host);
}
