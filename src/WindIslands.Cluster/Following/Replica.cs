using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;
using WindIslands.Farm;

namespace WindIslands.Cluster.Following;

/// <summary>What a standby knows of a run. Each piece of news gives the next such state.</summary>
internal sealed record Replica
{
    public static Replica Empty { get; } = new();

    /// <summary>Null, like <see cref="Checkpoint"/>, until a checkpoint has come.</summary>
    public PreparedStudy? Prepared { get; private init; }

    public Checkpoint? Checkpoint { get; private init; }

    /// <summary>Why the run ended at <see cref="Checkpoint"/>. Null while it goes on.</summary>
    public string? StoppedBy { get; private init; }

    /// <summary>How many other standbys would take over before this one.</summary>
    public int Rank { get; private init; }

    private bool IsInterrupted { get; init; }

    /// <param name="ownAddress">This standby's.</param>
    public Replica After(RunStatus status, string ownAddress) =>
        this with
        {
            IsInterrupted = IsInterrupted || status.IsInterrupted,
            Rank = status.Standbys.TakeWhile(address => address != ownAddress).Count(),
        };

    /// <exception cref="InputException">This machine would not go on as the seed node does.</exception>
    public Replica After(PreparedStudy prepared, CheckpointFollower.CheckpointFetched fetched)
    {
        var checkpoint = CheckpointFormat.DecodeRun(fetched.Bytes, prepared.Study);
        if (checkpoint.Proof is { } ofSeedNode && !prepared.Proof.AgreesWith(ofSeedNode))
            throw new InputException($"This machine cannot stand by: {prepared.Proof.ExplainRefusal(ofSeedNode)}.");
        return this with { Prepared = prepared, Checkpoint = checkpoint, StoppedBy = fetched.Offer.StoppedBy };
    }

    /// <summary>A run that the user was stopping has ended, even if its last checkpoint never came.</summary>
    public Replica AfterLosingContact() =>
        IsInterrupted && Checkpoint is not null
            ? this with
            {
                StoppedBy = Search.Islands.StoppedBy.Signal,
            }
            : this with
            {
                IsInterrupted = false,
            };
}
