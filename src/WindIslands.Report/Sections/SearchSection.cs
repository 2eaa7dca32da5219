using WindIslands.Formats.Results;
using WindIslands.Report.Charts;
using WindIslands.Report.Markup;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Sections;

/// <summary>How the islands converged, and what migration did for them.</summary>
internal static class SearchSection
{
    /// <summary>Null where nothing was searched.</summary>
    public static Html? Of(StoredResult result)
    {
        if (result.History.Length == 0)
            return null;

        var history = new HistoryFigures(result.History, result.Migrations);
        var objective = new ObjectiveAxis(result.Study.Objectives[0], result.Study.HasCables());
        return $"""
            <section><h2>Search</h2><div class="trio">
            {history.Convergence(objective.Title)}
            {history.Diversity()}
            {new MigrationFigure(result.Migrations, result.Study.Search).Draw()}</div></section>
            """;
    }
}
