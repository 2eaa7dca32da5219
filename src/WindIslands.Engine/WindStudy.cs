using System.Globalization;
using WindIslands.Engine.Runs;
using WindIslands.Engine.Studies;
using WindIslands.Farm;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands;

/// <summary>
/// A site, a turbine, a wind and the models to use, read once and then fixed. One study may be evaluated and optimised
/// from many threads at once.
/// </summary>
public sealed class WindStudy
{
    private readonly LoadedStudy _loaded;
    private readonly Assessor _assessor;

    private WindStudy(LoadedStudy loaded, IReadOnlyList<string> warnings)
    {
        _loaded = loaded;
        _assessor = new(loaded.Study);
        Warnings = warnings;
        Layout = loaded.Study.Layout is { } own ? FarmLayout.Of(own, loaded.Study) : null;
    }

    /// <summary>The study's <c>name</c>, or else that of its file.</summary>
    public string Name => _loaded.Study.Name;

    /// <summary>What was doubtful but usable in the input. The command line prints these as warnings.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The study's own layout, or null if it has none.</summary>
    public FarmLayout? Layout { get; }

    /// <summary>Reads a study and every file that it names.</summary>
    /// <param name="study">A study file, a windIO system, or the name of a built-in case.</param>
    /// <param name="overrides">Each is <c>KEY=VALUE</c> as for <c>--set</c>, such as <c>wake.k=0.05</c>.</param>
    /// <exception cref="InvalidInputException">The study, a file or an override cannot be used.</exception>
    public static WindStudy Load(string study, params IEnumerable<string> overrides)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(overrides);
        return LibraryCall.Run(() =>
        {
            List<string> warnings = [];
            var loaded = LoadedStudy.Read(study, [.. overrides], warnings.Add);
            return new WindStudy(loaded, [.. warnings]);
        });
    }

    /// <summary>Scores the study's own layout by the exact model, and checks it against the site.</summary>
    /// <exception cref="InvalidInputException">The study has no layout.</exception>
    public LayoutEvaluation Evaluate() =>
        LibraryCall.Run(() => Evaluate(_loaded.RequiredLayout(remedy: "Give one to Evaluate.")));

    /// <summary>Scores a layout by the exact model. One that breaks the study's rules is scored too.</summary>
    /// <param name="layout">
    /// Any number of turbines, in the site's coordinates. One that came from this study keeps its cable network, and any
    /// other is routed.
    /// </param>
    /// <exception cref="InvalidInputException">A turbine's type is not defined, or it has no wind data.</exception>
    public LayoutEvaluation Evaluate(FarmLayout layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        return LibraryCall.Run(() => Evaluate(layout.ToNamedLayout(_loaded.Study)));
    }

    /// <summary>Searches for the best layout, as <c>windislands run</c> does.</summary>
    /// <param name="options">When to stop, the random seed, and where to work and to write.</param>
    /// <param name="progress">
    /// Told a few times a second and at the end, one report at a time. A slow receiver misses reports and never holds
    /// the search up. If it throws, the run is stopped and the task fails with that exception.
    /// </param>
    /// <param name="cancellationToken">Ends the search early. The result is then the best so far.</param>
    /// <exception cref="InvalidInputException">An option cannot be used, or the study cannot be searched.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled before there was any feasible layout.</exception>
    /// <exception cref="InvalidOperationException">The search ended without finding a feasible layout.</exception>
    /// <exception cref="IOException">The result folder could not be written, or the cluster was lost.</exception>
    public Task<OptimisationResult> OptimiseAsync(
        RunOptions options,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(options);
        return ProgressRelay.Run(
            (observer, stop) => LibraryCall.RunAsync(() => Optimise(options, observer, stop)),
            progress,
            cancellationToken
        );
    }

    private LayoutEvaluation Evaluate(NamedLayout layout) => new(_assessor.AssessGiven(layout));

    private async Task<OptimisationResult> Optimise(RunOptions options, RunObserver observer, CancellationToken stop)
    {
        var (limits, host) = (options.ToLimits(), options.ToHostSettings());
        var session = RunSession.Create(
            _loaded.Study,
            options.Seed,
            limits,
            options.ResultFolder,
            _loaded.CommandLine("run")
        );
        var outcome = await session.Run(host, observer, stop);
        if (outcome.Best is not null)
            return new(outcome);

        stop.ThrowIfCancellationRequested();
        throw new InvalidOperationException(
            $"{outcome.WhyNoLayout} Search for longer, or try fewer turbines or search.algorithm=memetic."
        );
    }
}

/// <summary>
/// The border between a host program and our code. Inside it, numbers are read and written in the invariant culture, as
/// the tool has them everywhere. On the way out, a fault in the input gets its public type.
/// </summary>
internal static class LibraryCall
{
    /// <summary>The call is complete before its task is read, so this blocks on nothing.</summary>
    public static T Run<T>(Func<T> call) => RunAsync(() => Task.FromResult(call())).GetAwaiter().GetResult();

    public static async Task<T> RunAsync<T>(Func<Task<T>> call)
    {
        // A culture that is set in an async method flows into what it calls, and never back to its caller.
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return await call().ConfigureAwait(false);
        }
        catch (InputException fault)
        {
            throw new InvalidInputException(fault.Message, fault.InnerException);
        }
    }
}
