using WindIslands.Search.Islands;

namespace WindIslands.Formats.Results;

internal static class ProgressFiles
{
    public const string History = "history.csv";
    public const string Migrations = "migrations.csv";

    public static void Write(string folder, IEnumerable<HistoryRow> history, IEnumerable<MigrationRow> migrations)
    {
        OutputFile.Write(folder, History, CsvText.Of(
            "generation,island,evaluations,best_aep_mwh,best_objective,diversity_m",
            history.Select(
                r => new object?[] { r.Generation, r.Island, r.Evaluations, r.BestAepMwh, r.BestObjective, r.DiversityMetres })));
        OutputFile.Write(folder, Migrations, CsvText.Of(
            "generation,from,to,sent,accepted,improved",
            migrations.Select(r => new object?[] { r.Generation, r.From, r.To, r.Sent, r.Accepted, r.Improved })));
    }
}
