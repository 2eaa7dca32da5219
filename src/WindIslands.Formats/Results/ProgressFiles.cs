using WindIslands.Formats.Writing;
using WindIslands.Search.Islands;

namespace WindIslands.Formats.Results;

/// <summary>A run's two logs: history.csv and migrations.csv.</summary>
internal static class ProgressFiles
{
    private const string HistoryHeader = "generation,island,evaluations,best_aep_mwh,best_objective,diversity_m";
    private const string MigrationsHeader = "generation,from,to,sent,accepted,improved";

    public static void Write(string folder, IEnumerable<HistoryRow> history, IEnumerable<MigrationRow> migrations)
    {
        ResultFiles.History.Write(folder, CsvText.Of(HistoryHeader, history.Select(Cells)));
        ResultFiles.Migrations.Write(folder, CsvText.Of(MigrationsHeader, migrations.Select(Cells)));
    }

    public static HistoryRow[] ReadHistory(string folder) =>
        StoredFile.ReadRows(ResultFiles.History.PathIn(folder), row => new HistoryRow(
            row.GetField<int>("generation"),
            row.GetField<int>("island"),
            row.GetField<long>("evaluations"),
            row.GetField<double?>("best_aep_mwh"),
            row.GetField<double?>("best_objective"),
            row.GetField<double>("diversity_m")
        ));

    public static MigrationRow[] ReadMigrations(string folder) =>
        StoredFile.ReadRows(ResultFiles.Migrations.PathIn(folder), row => new MigrationRow(
            row.GetField<int>("generation"),
            row.GetField<int>("from"),
            row.GetField<int>("to"),
            row.GetField<int>("sent"),
            row.GetField<int>("accepted"),
            row.GetField<bool>("improved")
        ));

    private static object?[] Cells(HistoryRow row) =>
        [row.Generation, row.Island, row.Evaluations, row.BestAepMwh, row.BestObjective, row.DiversityMetres];

    private static object?[] Cells(MigrationRow row) =>
        [row.Generation, row.From, row.To, row.Sent, row.Accepted, row.Improved];
}
