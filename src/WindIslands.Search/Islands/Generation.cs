using WindIslands.Search.Problems;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Islands;

/// <summary>
/// One generation of one island, under way. Get each job's result, in any order and from any evaluator, and pass them
/// to <see cref="Finish"/> in the jobs' order. The next state does not depend on how they were got.
/// </summary>
internal sealed class Generation(IReadOnlyList<IJob<object>> jobs, Func<JobResults, IslandState> finish)
{
    public IReadOnlyList<IJob<object>> Jobs => jobs;

    public IslandState Finish(IReadOnlyList<object> results) => finish(new(jobs, results));

    /// <summary>The same, with one more step at its end.</summary>
    public Generation Then(Func<IslandState, IslandState> step) => new(jobs, results => step(finish(results)));
}

/// <summary>Work for one evaluator. It changes nothing but its workspace, so it may be run twice, or at once in two places.</summary>
internal interface IJob<out TResult>
    where TResult : class
{
    /// <param name="workspace">One that no other thread is using.</param>
    TResult Run(Workspace workspace);
}

/// <summary>What travels between nodes.</summary>
internal interface IWritable
{
    void Write(StateWriter writer);
}

/// <summary>A job that any node with the study can run. <see cref="IAlgorithm.ReadJob"/> reads what it writes.</summary>
internal interface IPortableJob<out TResult> : IJob<TResult>, IWritable
    where TResult : class, IWritable
{
    TResult ReadResult(StateReader reader);
}

internal sealed class JobResults(IReadOnlyList<IJob<object>> jobs, IReadOnlyList<object> results)
{
    private readonly Dictionary<object, object> _byJob = jobs.Zip(results)
        .ToDictionary(pair => (object)pair.First, pair => pair.Second, ReferenceEqualityComparer.Instance);

    public TResult Of<TResult>(IJob<TResult> job)
        where TResult : class => (TResult)_byJob[job];

    public TResult[] Of<TResult>(IEnumerable<IJob<TResult>> some)
        where TResult : class => [.. some.Select(Of)];
}
