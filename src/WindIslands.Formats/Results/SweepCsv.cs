namespace WindIslands.Formats.Results;

/// <summary>One scale of a sweep. The last three are null where the turbines did not fit.</summary>
internal sealed record SweepRow(
    double Scale,
    double AreaKm2,
    int? Turbines,
    double? AepMwh,
    double? Efficiency,
    string? Folder
);

/// <summary>sweep.csv: a row for each scale of a site.</summary>
internal static class SweepCsv
{
    private const string Header = "scale,area_km2,turbines,aep_mwh,efficiency,folder";

    public static void Write(string folder, IEnumerable<SweepRow> rows) =>
        ResultFiles.Sweep.Write(folder, CsvText.Of(Header, rows.Select(Cells)));

    /// <summary>The scales of a sweep's folder; none for any other folder.</summary>
    public static SweepRow[] Read(string folder) =>
        StoredFile.ReadRows(ResultFiles.Sweep.PathIn(folder), row => new SweepRow(
            row.GetField<double>("scale"),
            row.GetField<double>("area_km2"),
            row.GetField<int?>("turbines"),
            row.GetField<double?>("aep_mwh"),
            row.GetField<double?>("efficiency"),
            row.GetField("folder") is { Length: > 0 } name ? name : null
        ));

    private static object?[] Cells(SweepRow row) =>
        [row.Scale, row.AreaKm2, row.Turbines, row.AepMwh, row.Efficiency, row.Folder];
}
