using System.Diagnostics;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Coordination;

/// <summary>Collects what consoles show, and publishes it. Nothing here bears on the result.</summary>
/// <param name="timeLimit">In seconds on the clock, which runs while the islands search.</param>
internal sealed class Bulletin(RunRequest mission, double? timeLimit, Stopwatch clock)
{
    private const int TrendPoints = 128;
    private const double RateSeconds = 2,
        RefusalSeconds = 10;

    private readonly Study _study = mission.Prepared.Study;
    private readonly HistoryRow?[] _islands = new HistoryRow?[
        Math.Min(mission.Prepared.Study.Search.Islands, RunStatus.MostIslands)
    ];
    private readonly Queue<MigrationRow> _migrations = [];
    private readonly List<RunEvent> _events = [];
    private readonly List<double> _trend = [];
    private Dictionary<Member, (long Evaluations, double PerSecond)> _rates = [];
    private RunStatus _status = new()
    {
        Study = mission.Prepared.Study.Name,
        Generation = mission.Start.Snapshot.Generation,
    };
    private double _ratesAt;
    private double _trendStep = 0.25;
    private double _savedAt;
    private double? _refusedAt;
    private int _published;
    private bool _isRecovering;

    private double Now => clock.Elapsed.TotalSeconds;

    public void Note(string text) => _events.Add(new((_events.LastOrDefault()?.Number ?? 0) + 1, Now, text));

    public void Refusal()
    {
        if (Now - _refusedAt < RefusalSeconds)
            return;
        _refusedAt = Now;
        Note("Refused a message of a type outside the allow-list.");
    }

    public void Confirm(int generation)
    {
        if (_isRecovering)
            Note($"Recovered: all islands are at work again, replaying from generation {_status.Generation}.");
        (_status, _isRecovering) = (_status with { Generation = generation }, false);
    }

    public void Rewind(int generation) => (_status, _isRecovering) = (_status with { Generation = generation }, true);

    public void Show(Progress progress)
    {
        Show(progress.Islands);
        _status = _status with { MigrationCount = _status.MigrationCount + progress.Migrations.Length };
        foreach (var migration in progress.Migrations)
            _migrations.Enqueue(migration);
        while (_migrations.Count > RunStatus.MostMigrations)
            _migrations.Dequeue();
    }

    public void Show(Archivist.Kept kept)
    {
        _status = _status with { ArchiveSize = kept.SearchResult.Archive.Length, Hypervolume = kept.Hypervolume };
        if (kept.Order.ToDisk)
            (_savedAt, _status) = (
                Now,
                _status with
                {
                    CheckpointGeneration = kept.Order.Checkpoint.Snapshot.Generation,
                }
            );
        if (kept.Order.StoppedBy is null)
            return;

        // Islands that ran ahead of the last cut may have shown a layout that is not part of the result.
        _status = _status with { Best = null, Generation = kept.Order.Checkpoint.Snapshot.Generation };
        Show(kept.SearchResult.Islands);
    }

    public void Publish(Phase phase, IEnumerable<Member> members, Attempt? attempt)
    {
        MeasureRates(members);
        ExtendTrend();
        var (start, limit) = (mission.Start.Snapshot.Generation, mission.Start.RunLimits.Generations);
        var secondsPerGeneration = _status.Generation > start ? Now / (_status.Generation - start) : (double?)null;
        double?[] estimates = [timeLimit - Now, (limit - _status.Generation) * secondsPerGeneration];
        var left = phase == Phase.Over ? 0 : estimates.Min();
        var whole = _status with
        {
            Phase = phase,
            GenerationLimit = limit,
            Seconds = Now,
            SecondsLeft = left < 0 ? 0 : left,
            Spent = Math.Min(
                1,
                Math.Max((double?)_status.Generation / limit ?? 0, timeLimit > 0 ? Now / timeLimit.Value : 0)
            ),
            Objective = _study.Objectives[0],
            Trend = [.. _trend],
            CheckpointAgeSeconds = mission.Folder is null ? null : Now - _savedAt,
            Nodes = [.. members.Take(RunStatus.MostNodes).Select(member => Describe(member, attempt))],
            IslandCount = _study.Search.Islands,
            Islands = [.. _islands.OfType<HistoryRow>()],
            Migrations = [.. _migrations],
        };

        // A burst of events goes out in several messages, so that none is skipped.
        do
        {
            _published = Math.Min(_events.Count, _published + RunStatus.MostEvents);
            mission.Watch?.Invoke(whole with { Events = [.. _events.Take(_published).TakeLast(RunStatus.MostEvents)] });
        } while (_published < _events.Count);
        _events.RemoveRange(0, Math.Max(0, _events.Count - RunStatus.MostEvents));
        _published = _events.Count;
    }

    private void Show(HistoryRow[] rows)
    {
        var sign = _study.Objectives[0] == Objective.Energy ? 1 : -1;
        foreach (var row in rows)
        {
            if (row.Island < _islands.Length)
                _islands[row.Island] = row;
            if (row.BestObjective is { } value && !(sign * _status.Best?.BestObjective >= sign * value))
                _status = _status with { Best = row };
        }
    }

    private NodeStatus Describe(Member member, Attempt? attempt)
    {
        var berth = attempt?.Berths.GetValueOrDefault(member);
        var state = member switch
        {
            { SilentTicks: > 6 } => "silent",
            { Standing: Standing.Preparing } => "joining",
            { Standing: Standing.Leaving } => "leaving",
            _ => berth is null ? "idle" : "working",
        };
        return new(
            member.Name,
            state,
            member.Threads,
            berth?.First ?? 0,
            berth?.Count ?? 0,
            _rates.GetValueOrDefault(member).PerSecond
        );
    }

    private void MeasureRates(IEnumerable<Member> members)
    {
        var elapsed = Now - _ratesAt;
        if (elapsed < RateSeconds)
            return;
        _ratesAt = Now;
        _rates = members.ToDictionary(
            member => member,
            member =>
                (
                    member.Effort.Evaluations,
                    (member.Effort.Evaluations - _rates.GetValueOrDefault(member).Evaluations) / elapsed
                )
        );
    }

    private void ExtendTrend()
    {
        if (_status.Best?.BestObjective is not { } best || Now < _trend.Count * _trendStep)
            return;
        _trend.Add(best);
        if (_trend.Count < TrendPoints)
            return;
        double[] halved = [.. _trend.Where((_, index) => index % 2 == 1)];
        _trend.Clear();
        _trend.AddRange(halved);
        _trendStep *= 2;
    }
}
