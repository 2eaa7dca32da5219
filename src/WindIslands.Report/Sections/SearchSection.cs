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

        var islands = result.Study.Search.Schedule().Before(result.History.Max(row => row.Generation));
        // Settlers always improve an empty island, which would flatter migration.
        var migrations = Array.FindAll(result.Migrations, row => row.To < islands.Before(row.Generation).Last);
        var history = new HistoryFigures(result.History, migrations, islands);
        var energyName = result.Study.StatedLosses() is null ? result.Headline.EnergyName : "Before stated losses";
        var objective = new ObjectiveAxis(result.Study.Objectives[0], result.Study, energyName);
        return $"""
            <section><h2>Search</h2><div class="trio">
            {history.Convergence(objective.Title)}
            {history.Diversity()}
            {new MigrationFigure(migrations, result.Study.Search.With(islands)).Draw()}</div></section>
            """;
    }
}
