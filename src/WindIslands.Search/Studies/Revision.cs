using System.Text.Json.Serialization;
using WindIslands.Farm.Settings;

namespace WindIslands.Search.Studies;

/// <summary>The design that a run changes as little as the study allows.</summary>
/// <param name="Old">With a name for every turbine. Its substations may be others than the study now has.</param>
internal sealed record Revision(NamedLayout Old) : IStudyPart
{
    public static string Key => "revise";

    /// <summary>The rows of the turbines that are held still.</summary>
    public int[] Kept { get; init; } = [];

    /// <summary>The rows of those that may move for gain alone; null for all.</summary>
    public int[]? Free { get; init; }

    /// <summary>In metres.</summary>
    public double? MaxMove { get; init; }

    /// <summary>The names of turbines that earlier revisions dropped.</summary>
    public string[] RetiredNames { get; init; } = [];

    /// <summary>If not, it is an ordinary run whose result is compared with the old one.</summary>
    [JsonIgnore]
    public bool HoldsAny => Free is not null || Kept.Length > 0 || MaxMove is not null;

    /// <summary>The study in which everything may move.</summary>
    public static Study Unheld(Study study) =>
        study.Part<Revision>() is { HoldsAny: true } revision
            ? study.With(revision with { Kept = [], Free = null, MaxMove = null })
            : study;
}
