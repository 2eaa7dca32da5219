using System.Diagnostics.CodeAnalysis;
using WindIslands.Farm.Settings;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sites;
using WindIslands.Search.Assessments;
using WindIslands.Search.Changes;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

/// <summary>A run that changes an earlier design as little as it can.</summary>
internal sealed class RevisionTopic : Topic
{
    private const int MostListed = 10;

    public override string Key => Revision.Key;

    public override SchemaKey Schema =>
        new(
            Key,
            "An earlier design, which a run then changes as little as the study allows.",
            new MapSchema(
                new SchemaKey(
                    "from",
                    "A result folder, or a layout. It takes the place of layout.",
                    SiteKeys.Positions()
                ),
                new(
                    "move",
                    "The turbines that may move for gain alone: needed for none, which is the default; all; or names.",
                    ListSchema.OneOrMany(new TextSchema())
                ),
                new(
                    "keep",
                    "The names of turbines that are held still, and checked.",
                    ListSchema.OneOrMany(new TextSchema())
                ),
                SchemaKey.Text("max_move", "The farthest that a turbine may move: metres, or such as 2D.")
            )
            {
                Shorthand = ["from"],
            }
        );

    public override IEnumerable<(string, object?)> Fields(Assessment layout) =>
        [(ChangesEntry.RevisionField, RevisionEntry.Of(layout))];

    public override IEnumerable<(string, string)> Summary(Assessment layout)
    {
        if (RevisionEntry.Of(layout) is not { } revision)
            yield break;
        yield return ("Revision", ChangeText.Counts(revision));
        foreach (var change in revision.Details.OrderBy(each => each.Metres is null).Take(MostListed))
            yield return ("", $"{change.Name}: {ChangeText.Of(change)}");
        if (revision.Details.Length > MostListed)
            yield return ("", $"and {revision.Details.Length - MostListed} more, which the report lists");
        if (revision.MovingEverything is { } all)
            yield return (
                "Moving all",
                $"{all.Outcome()}, by a search of {Plural.Of(all.Generations, "generation")} beside this one"
            );
    }
}

/// <summary>The result that is revised, as that has it, with the types and modes that the study may no longer have.</summary>
internal sealed record OldFigures(HeadlineEntry Headline, FarmPlan Plan) : IStudyPart
{
    public static string Key => "revise_figures";
}

internal sealed record RevisionEntry : ChangesEntry
{
    public RevisionEntry() { }

    [SetsRequiredMembers]
    private RevisionEntry(ChangesEntry changes)
        : base(changes) { }

    /// <summary>Null where everything could move anyway, or nothing was searched.</summary>
    public MovingEverythingEntry? MovingEverything { get; init; }

    /// <returns>Null unless it is the headline layout of a revision.</returns>
    public static RevisionEntry? Of(Assessment layout)
    {
        if (layout.Revised is not var (old, allMoved, generations))
            return null;
        var (before, plan) = layout.Study.Part<OldFigures>() ?? new(HeadlineEntry.Of(old), FarmPlan.Of(old));
        var changes = new LayoutChanges(plan, FarmPlan.Of(layout));

        // A turbine may have stood where the study now has no depth, and so no price.
        before = double.IsFinite(before.Lcoe ?? 0) ? before : before with { Lcoe = null, Npv = null };
        return new(Of(changes, before, HeadlineEntry.Of(layout), layout.Study.Frame))
        {
            MovingEverything = allMoved is null ? null : MovingEverythingEntry.Of(layout, allMoved, generations),
        };
    }
}

/// <param name="Objective">The study's first.</param>
/// <param name="Gain">The share by which that is better than the revision's; zero if it is not.</param>
/// <param name="Best">The best layout of that search.</param>
internal sealed record MovingEverythingEntry(
    string Objective,
    double Gain,
    int Generations,
    string Method,
    HeadlineEntry Best
)
{
    public static MovingEverythingEntry Of(Assessment revised, Assessment allMoved, int generations)
    {
        var objective = revised.Study.Objectives[0];
        var (own, best) = (revised.ValueOf(objective), allMoved.ValueOf(objective));
        var method =
            $"An ordinary search of {Plural.Of(generations, "generation")} ran beside the revision, and held no turbine. "
            + "revise.move: all, without keep and max_move, repeats it. A longer one may gain more.";
        var gain = objective.ToMinimise(own - best) / Math.Abs(own);
        return new(
            objective.Name,
            double.IsFinite(gain) ? Math.Max(0, gain) : 0,
            generations,
            method,
            HeadlineEntry.Of(allMoved)
        );
    }

    public string Outcome() =>
        Gain > 0 ? $"would gain {100 * Gain:0.00#}% in {Objective}" : $"gained nothing in {Objective}";
}
