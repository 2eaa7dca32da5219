using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Report.Markup;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Sections;

/// <summary>What was doubtful in the inputs, for readers who never saw the console.</summary>
internal static class WarningsSection
{
    public static Html? Of(StoredResult result)
    {
        var warnings = Array.FindAll(result.Study.Assumptions, each =>
            each.Kind == Finding.Warning || (each.Kind == Finding.SearchWarning && result.Run is not null)
        );
        if (warnings.Length == 0)
            return null;
        var items = warnings.Select(warning => Html.Of($"<li>{warning.WithKey()}</li>"));
        return Html.Of(
            $"""
            <section class="whole"><div class="warning"><h3>The inputs gave {Plural.Of(warnings.Length, "warning")}</h3>
            <ul>{items}</ul></div></section>
            """
        );
    }
}
