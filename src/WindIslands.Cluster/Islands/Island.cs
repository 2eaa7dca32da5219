using System.Diagnostics;
using Akka.Actor;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Parcels;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Islands;
using WindIslands.Search.Migration;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Islands;

/// <summary>
/// One subpopulation. It evolves from stop to stop: a mark of the coordinator's, a migration, or a row of the history.
/// At a migration it offers its emigrants and fetches those of its senders, who are all that it ever waits for.
/// </summary>
internal sealed class Island : ReceiveActor
{
    private static readonly TimeSpan DiversityShelfLife = TimeSpan.FromSeconds(2);

    private readonly SearchSettings _search;
    private readonly Assignment _assignment;
    private readonly IslandWork _work;
    private readonly int[] _senders;
    private readonly Shelf _emigrants = new(Context.Self);
    private readonly Downloads _immigrants = new(Context.Self);
    private readonly List<(int From, byte[] Bytes)> _arrived = [];
    private IslandState _state;
    private int[] _marks = [];
    private bool _isUnderWay;
    private double _diversity;
    private long _diversityMeasured;

    public Island(IslandState start, SearchSettings search, Assignment assignment, IslandWork work)
    {
        (_state, _search, _assignment, _work) = (start, search, assignment, work);
        _senders = Ring.Senders(start.Island, search.Islands, search.Migration.Direction);

        Receive<Pace>(pace =>
        {
            _marks = pace.Marks;
            _emigrants.Discard(parcel => parcel.Generation <= pace.Confirmed);
            EvolveToNextStop();
        });
        Receive<IslandState>(Evolved);
        Receive<byte[]>(ExchangeMigrants);
        Receive<Fetch>(fetch => _emigrants.Serve(fetch, Sender));
        Receive<Piece>(TakeMigrants);
        Receive<(IslandState State, MigrationRow[] Rows)>(arrival => Settle(arrival.State, arrival.Rows));
        Receive<Settled>(Report);
        Receive<Tick>(_ => _immigrants.Remind());
        Receive<Status.Failure>(failure => Faults.Rethrow(failure));
    }

    public static string Name(int island) => $"island-{island}";

    private void EvolveToNextStop()
    {
        var now = _state.Generation;
        if (_isUnderWay || _marks.Length == 0 || _marks[^1] <= now)
            return;

        _isUnderWay = true;
        var interval = _search.Migration.Interval;
        var migration = now + Math.Min(interval - now % interval, _marks.First(mark => mark > now) - now);
        _work.Evolve(_state, Math.Min(migration, Sampling.NextHistoryGeneration(now, _search.Islands))).PipeTo(Self);
    }

    private void Evolved(IslandState evolved)
    {
        _state = evolved;
        if (_senders.Length > 0 && _state.Generation % _search.Migration.Interval == 0)
            _work.Emigrate(_state).PipeTo(Self);
        else
            Settle(_state, []);
    }

    private void ExchangeMigrants(byte[] own)
    {
        _emigrants.Offer(Migrants(_state.Island), own);
        foreach (var sender in _senders)
        {
            var host = _assignment.Berths.First(berth => sender < berth.First + berth.Count).Node;
            _immigrants.Start(
                Migrants(sender),
                Context.ActorSelection(host, $"{Archipelago.Name(_assignment.Attempt)}/{Name(sender)}")
            );
        }
    }

    private void TakeMigrants(Piece piece)
    {
        if (_immigrants.Take(piece) is not { } bytes)
            return;

        _arrived.Add((piece.Parcel.Island, bytes));
        if (_arrived.Count == _senders.Length)
            _work.Immigrate(_state, [.. _arrived]).PipeTo(Self);
    }

    private void Settle(IslandState settled, MigrationRow[] migrations)
    {
        var report = new Settled(settled, _diversity, migrations, _arrived.Sum(parcel => parcel.Bytes.Length));
        _arrived.Clear();
        if (
            Sampling.KeepsHistory(settled.Generation, settled.Generation, _search.Islands)
            || Stopwatch.GetElapsedTime(_diversityMeasured) > DiversityShelfLife
        )
        {
            _diversityMeasured = Stopwatch.GetTimestamp();
            _work.Diversity(settled).PipeTo(Self, success: metres => report with { DiversityMetres = metres });
        }
        else
        {
            Report(report);
        }
    }

    private void Report(Settled settled)
    {
        (_state, _diversity, _isUnderWay) = (settled.State, settled.DiversityMetres, false);
        Context.Parent.Tell(settled);
        EvolveToNextStop();
    }

    private Parcel Migrants(int from) => new(Cargo.Migrants, _assignment.Attempt, _state.Generation, from);

    /// <summary>The island has completed a generation and any migration that follows it.</summary>
    /// <param name="DiversityMetres">Exact where the history has a row; otherwise the latest measured.</param>
    internal sealed record Settled(
        IslandState State,
        double DiversityMetres,
        MigrationRow[] Migrations,
        int MigrantBytes
    );
}
