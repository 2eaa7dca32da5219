using System.Diagnostics;
using WindIslands.Engine.Results;
using WindIslands.Search.Islands;

namespace WindIslands;

/// <summary>What a search found. Every layout in it is feasible, and scored by the exact model.</summary>
public sealed class OptimisationResult
{
    internal OptimisationResult(RunOutcome outcome)
    {
        var summary = outcome.Summary;
        Front = [.. outcome.Archive.Select(member => new LayoutEvaluation(member))];
        Generations = summary.Generations;
        Islands = outcome.Best!.Study.Search.Schedule().ToString();
        Elapsed = TimeSpan.FromSeconds(summary.Seconds);
        Notes = [.. summary.Notes];
        StopReason = summary.StoppedBy switch
        {
            StoppedBy.Generations => StopReason.Generations,
            StoppedBy.Time => StopReason.Time,
            StoppedBy.Stall => StopReason.Stall,
            StoppedBy.Signal => StopReason.Cancellation,
            var other => throw new UnreachableException($"'{other}' has no public name."),
        };
    }

    /// <summary>The best layout by the study's first objective.</summary>
    public LayoutEvaluation Best => Front[0];

    /// <summary>The Pareto front, with <see cref="Best"/> first. With one objective it holds that alone.</summary>
    public IReadOnlyList<LayoutEvaluation> Front { get; }

    /// <summary>The generations completed. As many, with the same seed and islands, find the same again.</summary>
    public int Generations { get; }

    /// <summary>The <c>search.islands</c> that it had: a count, or a schedule such as <c>8,24@400</c>.</summary>
    public string Islands { get; }

    /// <summary>The time spent searching.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>Why the search ended.</summary>
    public StopReason StopReason { get; }

    /// <summary>What the search had to adapt, such as that fewer turbines fit than the study allows.</summary>
    public IReadOnlyList<string> Notes { get; }
}
