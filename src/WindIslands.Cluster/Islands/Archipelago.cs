using Akka.Actor;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Evaluators;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Parcels;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Islands;

/// <summary>The islands that one node hosts in one attempt. The next attempt gets a new one, so nothing stale survives.</summary>
internal sealed class Archipelago : ReceiveActor, IDisposable
{
    private readonly PreparedStudy _prepared;
    private readonly JobQueue _queue;
    private readonly Assignment _assignment;
    private readonly Downloads _downloads = new(Context.Self);
    private readonly Shelf _cuts = new(Context.Self);
    private readonly CancellationTokenSource _abandoned = new();
    private readonly double _busyBefore;
    private Pace _pace;
    private Ledger? _ledger;
    private int _packed;

    public Archipelago(
        PreparedStudy prepared,
        JobQueue queue,
        Assignment assignment,
        Berth berth,
        IActorRef coordinator
    )
    {
        (_prepared, _queue, _assignment, _busyBefore) = (prepared, queue, assignment, queue.BusySeconds);
        var start = assignment.Generation;
        _pace = new(assignment.Attempt, -1, [], start, start, start);
        _downloads.Start(new(Cargo.Snapshot, assignment.Attempt, start, berth.First), coordinator);

        Receive<Piece>(piece =>
        {
            if (_downloads.Take(piece) is { } bytes)
                OwnThread
                    .Run(() => SnapshotCodec.Decode(bytes).States.Select(IslandCodec.DecodeState).ToArray())
                    .PipeTo(Self);
        });
        Receive<IslandState[]>(Populate);
        Receive<Pace>(Follow);
        Receive<Island.Settled>(settled =>
        {
            if (_ledger!.Record(settled))
                ReportProgress();
        });
        Receive<Fetch>(ServeCut);
        Receive<(Parcel Parcel, byte[] Bytes)>(part => _cuts.Offer(part.Parcel, part.Bytes));
        Receive<Tick>(tick =>
        {
            _downloads.Remind();
            TellIslands(tick);
            ReportProgress();
        });
        Receive<Status.Failure>(failure => Faults.Rethrow(failure));
    }

    public static string Name(int attempt) => $"attempt-{attempt}";

    /// <summary>Akka calls this when the actor has stopped. The evaluators then skip the islands' remaining jobs.</summary>
    public void Dispose()
    {
        _abandoned.Cancel();
        _abandoned.Dispose();
    }

    protected override SupervisorStrategy SupervisorStrategy() => Faults.Escalate;

    private void Populate(IslandState[] states)
    {
        var search = _prepared.Study.Search;
        var work = new IslandWork(_prepared.Evolution, _queue, _abandoned.Token);
        _ledger = new(_prepared.Evolution, search, states, _pace);
        foreach (var state in states)
            Context.ActorOf(Props.Create<Island>(state, search, _assignment, work), Island.Name(state.Island));
        TellIslands(_pace);
        ReportProgress();
    }

    private void Follow(Pace next)
    {
        if (next.Attempt != _pace.Attempt || next.Sequence <= _pace.Sequence)
            return;

        _pace = next;
        _ledger?.Follow(_pace);
        _cuts.Discard(parcel => parcel.Generation <= _pace.Gathered);
        TellIslands(_pace);
    }

    private void ServeCut(Fetch fetch)
    {
        if (fetch.Parcel.Attempt != _assignment.Attempt)
            return;

        if (fetch.Parcel.Generation > _packed && _ledger?.PartOfCut(fetch.Parcel.Generation) is { } encode)
        {
            _packed = fetch.Parcel.Generation;
            OwnThread.Run(() => (fetch.Parcel, encode())).PipeTo(Self);
        }

        _cuts.Serve(fetch, Sender);
    }

    private void ReportProgress()
    {
        if (_ledger is not null)
            Context.Parent.Tell(_ledger.Progress(_assignment.Attempt, _queue.BusySeconds - _busyBefore));
    }

    private static void TellIslands(object message)
    {
        foreach (var island in Context.GetChildren())
            island.Tell(message);
    }
}
