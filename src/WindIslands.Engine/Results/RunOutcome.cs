using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Search.Assessments;
using WindIslands.Search.Constraints;
using WindIslands.Search.Islands;

namespace WindIslands.Engine.Results;

/// <summary>What a run found, scored by the exact model.</summary>
/// <param name="Archive">The best layout, or the front with that first. Empty if none is feasible.</param>
/// <param name="History">Each island at the sampled generations, and at the last.</param>
/// <param name="Migrations">The sampled migrations.</param>
/// <param name="Summary">How the run went, and the command that repeats it.</param>
internal sealed record RunOutcome(
    Assessment[] Archive,
    HistoryRow[] History,
    MigrationRow[] Migrations,
    RunSummary Summary
)
{
    /// <summary>The note on a run that ended at generation zero.</summary>
    public const string NotOptimised =
        "The run ended before its first generation was complete, so this layout is not optimised: "
        + "it is the one that the search starts from.";

    /// <summary>A sentence for each file that writing the results kept under another name.</summary>
    public string[] KeptFiles { get; init; } = [];

    /// <summary>Null if no feasible layout was found.</summary>
    public Assessment? Best => Archive.FirstOrDefault();

    /// <summary>In that case, what the nearest layout breaks.</summary>
    public Violation[] InTheWay { get; init; } = [];

    /// <summary>For the user, in that case.</summary>
    public string WhyNoLayout =>
        $"No feasible layout was found in {Plural.Of(Summary.Generations, "generation")}."
        + (InTheWay is [] ? "" : $" The nearest fails on {InTheWay.Rules()}: {InTheWay.Listed()}.");

    public bool WasInterrupted => Summary.StoppedBy == StoppedBy.Signal;
}
