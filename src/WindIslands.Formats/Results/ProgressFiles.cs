using WindIslands.Search.Islands;

namespace WindIslands.Formats.Results;

internal static class ProgressFiles
{
    public static void Write(string folder, IEnumerable<HistoryRow> history, IEnumerable<MigrationRow> migrations)
    {
        ResultFiles.History.Write(
            folder,
            CsvText.Of(
                "generation,island,evaluations,best_aep_mwh,best_objective,diversity_m",
                history.Select(r =>
                    new object?[]
                    {
                        r.Generation,
                        r.Island,
                        r.Evaluations,
                        r.BestAepMwh,
                        r.BestObjective,
                        r.DiversityMetres,
                    }
                )
            )
        );
        ResultFiles.Migrations.Write(
            folder,
            CsvText.Of(
                "generation,from,to,sent,accepted,improved",
                migrations.Select(r => new object?[] { r.Generation, r.From, r.To, r.Sent, r.Accepted, r.Improved })
            )
        );
    }
}
