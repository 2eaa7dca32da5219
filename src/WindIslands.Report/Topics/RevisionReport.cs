using WindIslands.Formats.Results;
using WindIslands.Formats.Topics;
using WindIslands.Report.Maps;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Topics;

/// <summary>What a revision gives up by moving so little. <see cref="ChangeReport"/> shows its changes.</summary>
internal sealed class RevisionReport(MovingEverythingEntry all) : TopicReport
{
    public override Html Section =>
        $"<section><h2>Moving everything</h2><p>It {all.Outcome()}. {all.Method}</p></section>";

    public override bool Leads => true;

    public static TopicReport? Of(StoredResult result) =>
        result.Headline.Field<RevisionEntry>(ChangesEntry.RevisionField)?.MovingEverything is { } all
            ? new RevisionReport(all)
            : null;
}
