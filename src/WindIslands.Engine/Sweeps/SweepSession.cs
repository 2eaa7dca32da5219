using WindIslands.Cluster.Sweeps;
using WindIslands.Engine.Runs;
using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Report;

namespace WindIslands.Engine.Sweeps;

/// <summary>
/// Runs a sweep's scenarios side by side, each into a result folder of its own, and compares them. Making a session
/// checks the input and changes nothing; <see cref="Run"/> does the rest.
/// </summary>
internal sealed class SweepSession : IDisposable
{
    private readonly ScenarioSession[] _scenarios;
    private readonly Lock _tableLock = new();
    private readonly List<string> _keptFiles = [];

    /// <summary>Reads every study, and warns of whatever is doubtful in one.</summary>
    /// <exception cref="InputException">The folder holds something else, or no scenario can be searched.</exception>
    public SweepSession(SweepPlan plan, Action<string> warn)
    {
        var scenarios = plan.Scenarios();
        Folder = SweepFolder.Choose(plan, scenarios);
        var earlier = plan.MayResume ? new EarlierSweep(Folder) : null;
        scenarios = earlier?.InTheirFolders(scenarios) ?? scenarios;

        // All are read now, so that a mistake in the last shows at once, and a file that changes later alters none.
        var studies = new ScenarioStudies(plan, warn);
        _scenarios = [.. scenarios.Select(scenario => new ScenarioSession(scenario, studies, plan.Limits, Folder))];
        if (earlier is not null)
            Recall(earlier);

        if (!_scenarios.Any(scenario => scenario.TryPrepare() || scenario.Row.Folder is not null))
            throw new InputException(_scenarios.MaxBy(scenario => scenario.Scenario.Scale)!.Row.Note!);

        StudyName = _scenarios.First(scenario => scenario.Study is not null).Study!.Name;
    }

    public string Folder { get; }

    public string StudyName { get; }

    /// <summary>Of every scenario, with its state.</summary>
    public SweepRow[] Rows => [.. _scenarios.Select(scenario => scenario.Row)];

    /// <summary>A sentence for each file that the sweep has kept under another name.</summary>
    public IEnumerable<string> KeptFiles => _scenarios.SelectMany(scenario => scenario.KeptFiles).Concat(_keptFiles);

    /// <summary>Call once. An interruption saves the scenarios at work, and leaves the others waiting.</summary>
    public async Task Run(HostSettings host, RunObserver observer, CancellationToken interruption)
    {
        // The port comes before the folder, so that a port in use leaves nothing behind.
        await using var seedNode = host.StartSeedNode();
        using var folderLock = SweepFolder.Lock(Folder);
        WriteTable();
        observer.OnStart(seedNode.Address);

        var request = new SweepRequest(StudyName, [.. Rows.Select(row => row.Label)], host.Threads)
        {
            MinNodes = host.MinNodes,
            Watch = observer.OnStatus,
        };

        var sweep = await seedNode.StartSweep(request, interruption);
        await RunScenarios(sweep, host.Threads, interruption);
        await sweep.Finish();
        _ = seedNode.BeginClosing();
        ResultFiles.Update(Folder, () => ReportPage.Write(Folder), _keptFiles.Add);
    }

    public void Dispose() => Array.ForEach(_scenarios, scenario => scenario.Dispose());

    private void Recall(EarlierSweep earlier)
    {
        var rows = earlier.IntactRows();
        var isSameStudy = false;
        foreach (var scenario in _scenarios)
            isSameStudy |= scenario.Recall(rows[scenario.Scenario.Folder].FirstOrDefault());

        if (!isSameStudy)
            earlier.RefuseIfHasResults();
    }

    /// <summary>As many scenarios are kept prepared as this process has threads, so that no core waits for one.</summary>
    private async Task RunScenarios(SweepLink sweep, int threads, CancellationToken interruption)
    {
        foreach (var scenario in _scenarios.Where(scenario => scenario.HasEnded))
            sweep.Report(scenario.End());

        List<Task> runs = [];
        List<Task> starts = [];
        foreach (var scenario in _scenarios.Where(scenario => !scenario.HasEnded))
        {
            if (starts.Count == threads)
                starts.Remove(await Task.WhenAny(starts));

            if (interruption.IsCancellationRequested || sweep.Ended.IsCompleted)
                break;

            var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            var run = OnOwnThread(() => RunScenario(scenario, sweep, started.SetResult));
            runs.Add(run);
            starts.Add(Task.WhenAny(started.Task, run));
        }

        await Task.WhenAll(runs);
    }

    /// <summary>Preparing and writing take seconds, which on the thread pool would delay the cluster's heartbeats.</summary>
    private static Task OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void RunScenario(ScenarioSession scenario, SweepLink sweep, Action onStart)
    {
        scenario.Run(sweep, onStart);
        if (!scenario.HasEnded)
            return;

        WriteTable();
        sweep.Report(scenario.End());
    }

    private void WriteTable()
    {
        lock (_tableLock)
            ResultFiles.Update(Folder, () => SweepCsv.Write(Folder, Rows), _keptFiles.Add);
    }
}
