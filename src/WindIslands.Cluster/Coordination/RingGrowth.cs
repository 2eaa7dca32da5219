using Akka.Actor;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Coordination;

/// <summary>
/// Adds islands at the start of an epoch. They enter the run's schedule with the first snapshot that holds them, so
/// those of a worker that is lost before then leave no trace.
/// </summary>
/// <param name="coordinator">Is told <see cref="Settled"/>, or a failure.</param>
internal sealed class RingGrowth(RunRequest request, ActorSystem system, IActorRef coordinator)
{
    /// <summary>A snapshot with new islands added, until the search has gone on from it.</summary>
    private Snapshot? _grown;
    private bool _isSettling;

    public IslandSchedule Schedule { get; private set; } = request.Start.Islands;

    /// <summary>What an epoch of so many islands starts from.</summary>
    /// <returns>Null while new ones are being settled, which is too slow for an actor.</returns>
    public Snapshot? StartOf(Snapshot latest, int islands)
    {
        if (_isSettling)
            return null;
        if (islands == latest.Islands)
            return latest;
        if (islands == _grown?.Islands)
            return _grown;

        _isSettling = true;
        DedicatedThread
            .Run(system, () => new Settled(latest.GrownTo(islands, request.Prepared.Evolution)))
            .PipeTo(coordinator);
        return null;
    }

    public void Accept(Settled settled) => (_grown, _isSettling) = (settled.Snapshot, false);

    /// <summary>The snapshot that follows the latest, from the hosts' parts.</summary>
    public Snapshot Continue(Snapshot latest, Snapshot[] parts)
    {
        var islands = parts.Sum(part => part.Islands);
        var start = islands == latest.Islands ? latest : _grown!;
        Schedule = Schedule.With(islands, start.Generation);
        _grown = null;
        return start.Then(parts, islands, request.Prepared.Study.Search.Migration);
    }

    internal sealed record Settled(Snapshot Snapshot);
}
