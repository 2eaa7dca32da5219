using WindIslands.Formats.Files;
using WindIslands.Formats.Results;

namespace WindIslands.Cli.Terminal;

/// <summary>A sweep's result, for people and for scripts.</summary>
internal static class SweepTable
{
    public static void Print(IReadOnlyList<SweepRow> rows, string folder)
    {
        var firstMwh = rows.Select(row => row.AepMwh).FirstOrDefault(mwh => mwh is not null);
        TextTable.Print(
            ["Scale", "Area, km²", "Turbines", "MWh a year", "Wake loss", "Change"],
            labelColumns: 0,
            rows.Select(row => Cells(row, firstMwh))
        );
        Console.WriteLine(ConsoleText.Printable($"Files: {folder}"));
    }

    public static string Json(IReadOnlyList<SweepRow> rows) =>
        JsonText.Object(json =>
        {
            json.WriteStartArray("scales");
            foreach (var row in rows)
            {
                json.WriteStartObject();
                json.WriteNumber("scale", row.Scale);
                json.WriteNumber("area_km2", row.AreaKm2);
                json.WriteNumberOrNull("turbines", row.Turbines);
                json.WriteNumberOrNull("aep_mwh", row.AepMwh);
                json.WriteNumberOrNull("efficiency", row.Efficiency);
                json.WriteString("folder", row.Folder);
                json.WriteEndObject();
            }
            json.WriteEndArray();
        });

    private static string[] Cells(SweepRow row, double? firstMwh) =>
        [
            $"{row.Scale}",
            $"{row.AreaKm2:0.000}",
            $"{row.Turbines}",
            row.AepMwh is null ? "no layout" : $"{row.AepMwh:N1}",
            $"{1 - row.Efficiency:0.00%}",
            $"{row.AepMwh / firstMwh - 1:+0.00%;-0.00%;0.00%}",
        ];
}
