using System.Text.Json;
using WindIslands.Formats.Files;
using WindIslands.Formats.Results;

namespace WindIslands.Cli.Terminal;

/// <summary>A sweep's result, for people and for scripts.</summary>
internal static class SweepTable
{
    public static void Print(IReadOnlyList<SweepRow> rows, string folder)
    {
        var columns = Columns(rows, SweepCsv.HasCables(folder, rows)).ToList();
        TextTable.Print(
            [.. columns.Select(column => column.Heading)],
            labelColumns: rows[0].Settings.Length,
            rows.Select(row => columns.Select(column => column.Cell(row)).ToArray())
        );
        Console.WriteLine(ConsoleText.Printable($"Files: {folder}"));
    }

    public static string Json(IReadOnlyList<SweepRow> rows) =>
        JsonText.Object(json =>
        {
            json.WriteStartArray("scenarios");
            foreach (var row in rows)
                Write(json, row);

            json.WriteEndArray();
        });

    private static void Write(Utf8JsonWriter json, SweepRow row)
    {
        json.WriteStartObject();
        json.WriteNumber("scale", row.Scale);
        json.WriteNumberOrNull("area_km2", row.AreaKm2);
        json.WriteNumberOrNull("turbines", row.Turbines);
        json.WriteNumberOrNull("aep_mwh", row.AepMwh);
        if (row.NetAepMwh is { } net)
            json.WriteNumber("net_aep_mwh", net);
        json.WriteNumberOrNull("efficiency", row.Efficiency);
        json.WriteString("folder", row.Folder);
        json.WriteStartObject("vary");
        foreach (var (key, value) in row.Settings)
            json.WriteString(key, value);

        json.WriteEndObject();
        json.WriteString("state", row.StateName);
        json.WriteNumberOrNull("generations", row.Generations);
        json.WriteString("note", row.Note);
        foreach (var objective in SweepRow.FiguresOf([row]))
            json.WriteNumberOrNull(objective.Name, row.ValueOf(objective));
        if (row.Currency is { } currency)
            json.WriteString("currency", currency);
        json.WriteEndObject();
    }

    private static IEnumerable<Column> Columns(IReadOnlyList<SweepRow> rows, bool hasCables)
    {
        foreach (var (index, setting) in rows[0].Settings.Index())
            yield return new(setting.Key, row => row.Settings[index].Value);

        if (rows[0].Settings is [] || rows.Any(row => row.Scale != 1))
        {
            yield return new("Scale", row => $"{row.Scale}");
            yield return new("Area, km²", row => $"{row.AreaKm2:0.000}");
        }

        var firstMwh = rows.Select(row => row.NetMwh).FirstOrDefault(mwh => mwh is not null);
        if (!SweepRow.NameTheirCounts(rows))
            yield return new("Turbines", row => $"{row.Turbines}");
        yield return new("MWh after wakes", row => row.AepMwh is null ? "no layout" : $"{row.AepMwh:N1}");
        yield return new("Wake loss", row => $"{1 - row.Efficiency:0.00%;-0.00%;0.00%}");
        if (rows.Any(row => row.NetAepMwh is not null))
            yield return new("Net MWh", row => $"{row.NetMwh:N1}");
        yield return new("Energy change", row => $"{row.NetMwh / firstMwh - 1:+0.00%;-0.00%;0.00%}");
        foreach (var objective in SweepRow.FiguresOf(rows))
        {
            var figures = new SweepFigures(rows, objective, hasCables);
            yield return new(figures.Heading, figures.CellOf);
        }

        if (rows.Any(row => row.State != ScenarioState.Done || !row.WasSearched))
            yield return new("State", row => row.StateInWords);
    }

    private sealed record Column(string Heading, Func<SweepRow, string> Cell);
}
