using Akka.Actor;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Blobs;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Islands;
using WindIslands.Search.Migration;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Islands;

/// <summary>
/// One subpopulation. It evolves in steps, each up to the next snapshot point, migration or row of the history. At a
/// migration it offers its emigrants and fetches those of its senders, the only islands that it ever waits for.
/// </summary>
internal sealed class Island : ReceiveActor
{
    /// <summary>Diversity is dear to measure, so between rows of the history a console may show one this old.</summary>
    private static readonly TimeSpan MostDiversityAge = TimeSpan.FromSeconds(2);

    private readonly SearchSettings _search;
    private readonly Assignment _assignment;
    private readonly IslandJobs _jobs;
    private readonly int[] _senders;
    private readonly BlobStore _emigrants = new(Context.Self);
    private readonly BlobDownloads _downloads = new(Context.Self);
    private readonly List<EncodedMigrants> _immigrants = [];
    private IslandState _state;
    private int[] _snapshotPoints = [];
    private bool _isInStep;
    private double _diversityMetres;
    private TimeSpan _diversityDueAt;

    public Island(IslandState start, SearchSettings search, Assignment assignment, IslandJobs jobs)
    {
        _state = start;
        _search = search;
        _assignment = assignment;
        _jobs = jobs;
        _senders = Ring.Senders(start.Seat, search.Migration.Direction);

        // A step, in order. The three after Evolved come only at a migration.
        Receive<Watermark>(OnWatermark);
        Receive<IslandJobs.Evolved>(OnEvolved);
        Receive<IslandJobs.EmigrantsChosen>(OnEmigrantsChosen);
        Receive<Chunk>(OnImmigrantChunk);
        Receive<IslandJobs.ImmigrantsAdmitted>(admitted => EndStep(admitted.State, admitted.Migrations));
        Receive<IslandJobs.DiversityMeasured>(OnDiversityMeasured);

        Receive<ChunkRequest>(request => _emigrants.Serve(request, Sender));
        Receive<Tick>(_ => _downloads.RetryIdle());
        Receive<Status.Failure>(Supervision.Rethrow);
    }

    public static string Name(int island) => $"island-{island}";

    private void OnWatermark(Watermark watermark)
    {
        _snapshotPoints = watermark.SnapshotPoints;
        _emigrants.RemoveWhere(blob => blob.Generation <= watermark.Confirmed);
        BeginStepIfAllowed();
    }

    private void BeginStepIfAllowed()
    {
        var hasPointAhead = _snapshotPoints.Any(point => point > _state.Generation);
        if (_isInStep || !hasPointAhead)
            return;

        _isInStep = true;
        _jobs.Evolve(_state, _state.Generation + NextStepLength()).PipeTo(Self);
    }

    private int NextStepLength()
    {
        var generation = _state.Generation;
        var toSnapshotPoint = _snapshotPoints.First(point => point > generation) - generation;
        var toMigration = _search.Migration.Interval - generation % _search.Migration.Interval;
        var toHistoryRow = LogSampling.NextHistoryGeneration(generation, _state.Seat.Islands) - generation;
        return Math.Min(toSnapshotPoint, Math.Min(toMigration, toHistoryRow));
    }

    private void OnEvolved(IslandJobs.Evolved evolved)
    {
        _state = evolved.State;
        var isMigrationDue = _senders.Length > 0 && _state.Generation % _search.Migration.Interval == 0;
        if (isMigrationDue)
            _jobs.ChooseEmigrants(_state).PipeTo(Self);
        else
            EndStep(_state, migrations: []);
    }

    private void OnEmigrantsChosen(IslandJobs.EmigrantsChosen emigrants)
    {
        _emigrants.Add(MigrantsOf(_state.Island), emigrants.Bytes);
        foreach (var sender in _senders)
            _downloads.Start(MigrantsOf(sender), Locate(sender));
    }

    private void OnImmigrantChunk(Chunk chunk)
    {
        if (_downloads.Accept(chunk) is not { } bytes)
            return;

        _immigrants.Add(new(From: chunk.Blob.Island, bytes));
        if (_immigrants.Count == _senders.Length)
            _jobs.AdmitImmigrants(_state, [.. _immigrants]).PipeTo(Self);
    }

    private void EndStep(IslandState state, MigrationRow[] migrations)
    {
        var migrantBytes = _immigrants.Sum(group => group.Bytes.Length);
        _immigrants.Clear();
        var step = new StepCompleted(state, _diversityMetres, migrations, migrantBytes);

        var isHistoryRow = LogSampling.KeepsHistory(state.Generation, state.Generation, state.Seat.Islands);
        var now = Context.System.Scheduler.MonotonicClock;
        if (isHistoryRow || now >= _diversityDueAt)
        {
            _diversityDueAt = now + MostDiversityAge;
            _jobs.MeasureDiversity(step).PipeTo(Self);
        }
        else
        {
            ReportAndGoOn(step);
        }
    }

    private void OnDiversityMeasured(IslandJobs.DiversityMeasured measured)
    {
        _diversityMetres = measured.Metres;
        ReportAndGoOn(measured.Step with { DiversityMetres = measured.Metres });
    }

    private void ReportAndGoOn(StepCompleted step)
    {
        _state = step.State;
        _isInStep = false;
        Context.Parent.Tell(step);
        BeginStepIfAllowed();
    }

    private BlobId MigrantsOf(int island) => BlobId.Migrants(_assignment.Epoch, _state.Generation, island);

    private ActorSelection Locate(int island)
    {
        var host = _assignment.Ranges.First(range => range.Contains(island)).Host;
        return Context.ActorSelection(host, $"{IslandGroup.Name(_assignment.Epoch)}/{Name(island)}");
    }
}
