using CsvHelper;
using WindIslands.Farm.Costs;
using WindIslands.Formats.Tables;
using WindIslands.Formats.Topics;
using WindIslands.Formats.Writing;
using WindIslands.Search.Islands;
using WindIslands.Search.Objectives;

namespace WindIslands.Formats.Results;

/// <summary>What became of a scenario. sweep.csv has the name in lower case.</summary>
internal enum ScenarioState
{
    Waiting,
    Done,

    /// <summary>By a signal, with what it had found until then.</summary>
    Stopped,

    /// <summary>Its study is invalid, or its turbines do not fit.</summary>
    Refused,

    /// <summary>Its search found no feasible layout.</summary>
    Infeasible,

    /// <summary>By a fault that is not in its study, such as a full disk.</summary>
    Failed,
}

/// <summary>One scenario of a sweep. The last three are null where it has no layout.</summary>
internal sealed record SweepRow(
    double Scale,
    double? AreaKm2,
    int? Turbines,
    double? AepMwh,
    double? Efficiency,
    string? Folder
)
{
    /// <summary>Each varied key, with its value as the user wrote it.</summary>
    public KeyValuePair<string, string>[] Settings { get; init; } = [];

    /// <summary>The layout's value by each objective that its study has a figure for, apart from energy.</summary>
    public Dictionary<Objective, double> Figures { get; init; } = [];

    /// <summary>Null where wakes take all that its layout loses.</summary>
    public double? NetAepMwh { get; init; }

    /// <summary>The energy that objectives count.</summary>
    public double? NetMwh => NetAepMwh ?? AepMwh;

    /// <summary>Its study's label for money, if any.</summary>
    public string? Currency { get; init; }

    /// <summary>Null where nothing was begun, and in a table of the first six columns.</summary>
    public int? Generations { get; init; }

    /// <summary>Whether it has a layout that is more than the one that its search would have started from.</summary>
    /// <remarks>A revision that needs no change ends at generation zero too, but with no note.</remarks>
    public bool WasSearched => AepMwh is not null && (Generations != 0 || Note is null);

    public ScenarioState State { get; init; }

    /// <summary>Why it has no layout.</summary>
    public string? Note { get; init; }

    public string StateName => State.ToString().ToLowerInvariant();

    public string StateInWords => AepMwh is null || WasSearched ? StateName : "not searched";

    /// <summary>Such as "turbines=20, seed=2, scale 0.9".</summary>
    public string Label
    {
        get
        {
            var parts = Settings.Select(setting => $"{setting.Key}={setting.Value}");
            var hasScale = Scale != 1 || Settings.Length == 0;
            return string.Join(", ", hasScale ? parts.Append($"scale {Scale}") : parts);
        }
    }

    /// <summary>Whether a varied key gives every row's count already, so that a table need not repeat it.</summary>
    public static bool NameTheirCounts(IEnumerable<SweepRow> rows) =>
        rows.All(row => row.Settings.Contains(new("turbines", $"{row.Turbines}")));

    /// <summary>The objectives that any of the rows has a figure for, in the catalogue's order.</summary>
    public static Objective[] FiguresOf(IReadOnlyList<SweepRow> rows) =>
        [.. ObjectiveCatalogue.All.Where(objective => rows.Any(row => row.Figures.ContainsKey(objective)))];

    /// <summary>Unlabelled unless all the rows that have a layout have one label.</summary>
    public static Money MoneyOf(IEnumerable<SweepRow> rows) =>
        rows.Where(row => row.AepMwh is not null).Select(row => row.Currency).Distinct().ToList() is [var label]
            ? new(label)
            : Money.Unlabelled;

    public double? ValueOf(Objective objective)
    {
        if (objective is EnergyObjective)
            return NetMwh;

        return Figures.TryGetValue(objective, out var value) ? value : null;
    }
}

/// <summary>sweep.csv: a row for each scenario.</summary>
internal static class SweepCsv
{
    /// <summary>Keeps a varied key, such as turbines or cost, apart from the result of that name.</summary>
    private const string SettingPrefix = "vary.";

    private const string NetColumn = "net_aep_mwh";
    private const string CurrencyColumn = "currency";

    public static void Write(string folder, IReadOnlyList<SweepRow> rows)
    {
        var figures = SweepRow.FiguresOf(rows);
        string[] net = rows.Any(row => row.NetAepMwh is not null) ? [NetColumn] : [];
        string[] currency = rows.Any(row => row.Currency is not null) ? [CurrencyColumn] : [];
        string[] header =
        [
            "scale,area_km2,turbines,aep_mwh,efficiency,folder",
            .. rows[0].Settings.Select(setting => SettingPrefix + setting.Key),
            "state,generations,note",
            .. figures.Select(objective => objective.Name),
            .. net,
            .. currency,
        ];

        ResultFiles.Sweep.Write(folder, CsvText.Of(string.Join(',', header), rows.Select(Cells)));

        object?[] Cells(SweepRow row) =>
            [
                row.Scale,
                row.AreaKm2,
                row.Turbines,
                row.AepMwh,
                row.Efficiency,
                row.Folder,
                .. row.Settings.Select(setting => setting.Value),
                row.StateName,
                row.Generations,
                row.Note,
                .. figures.Select(row.ValueOf),
                .. net.Select(_ => row.NetMwh),
                .. currency.Select(_ => row.Currency),
            ];
    }

    /// <summary>The scenarios of a sweep's folder; none for any other folder.</summary>
    public static SweepRow[] Read(string folder) =>
        StoredFile.ReadRows(ResultFiles.Sweep.PathIn(folder), cells => ReadRow(cells, folder));

    /// <summary>Whether any scenario routed a network. If none did, their cable is a spanning tree.</summary>
    public static bool HasCables(string folder, IEnumerable<SweepRow> rows) =>
        rows.Any(row => row.Folder is { } own && File.Exists(Path.Combine(folder, own, CableTopic.TableFile)));

    private static SweepRow ReadRow(IReaderRow cells, string folder)
    {
        var row = new SweepRow(
            cells.GetField<double>("scale"),
            cells.GetField<double?>("area_km2"),
            cells.GetField<int?>("turbines"),
            cells.GetField<double?>("aep_mwh"),
            cells.GetField<double?>("efficiency"),
            Text(cells, "folder")
        );

        if (!cells.HeaderRecord!.Contains("state"))
            return Migrated(row, folder);

        return row with
        {
            Settings = [.. ReadSettings(cells)],
            Figures = new(ReadFigures(cells)),
            State = Enum.TryParse<ScenarioState>(Text(cells, "state"), ignoreCase: true, out var state)
                ? state
                : throw new FormatException("A scenario has an unknown state."),
            Generations = cells.GetField<int?>("generations"),
            Note = Text(cells, "note"),
            NetAepMwh = cells.HeaderRecord.Contains(NetColumn) ? cells.GetField<double?>(NetColumn) : null,
            Currency = cells.HeaderRecord.Contains(CurrencyColumn) ? Text(cells, CurrencyColumn) : null,
        };
    }

    /// <summary>Releases 1.0.0 and 1.1.0 stored a sweep of scales in the first six columns, with no states.</summary>
    private static SweepRow Migrated(SweepRow row, string folder)
    {
        if (row.Folder is null)
            return row with { State = ScenarioState.Refused, Note = "Its turbines did not fit." };

        var result = ResultFiles.Result.PathIn(Path.Combine(folder, row.Folder));
        var wasStopped =
            File.Exists(result) && File.ReadAllText(result).Contains($"\"stopped_by\": \"{StoppedBy.Signal}\"");
        return row with { State = wasStopped ? ScenarioState.Stopped : ScenarioState.Done };
    }

    private static IEnumerable<KeyValuePair<string, string>> ReadSettings(IReaderRow cells) =>
        cells
            .HeaderRecord!.Where(column => column.StartsWith(SettingPrefix, StringComparison.Ordinal))
            .Select(column => KeyValuePair.Create(column[SettingPrefix.Length..], Text(cells, column) ?? ""));

    private static IEnumerable<KeyValuePair<Objective, double>> ReadFigures(IReaderRow cells)
    {
        foreach (var objective in ObjectiveCatalogue.All.Where(each => cells.HeaderRecord!.Contains(each.Name)))
        {
            if (cells.GetField<double?>(objective.Name) is { } value)
                yield return new(objective, value);
        }
    }

    private static string? Text(IReaderRow cells, string column) =>
        cells.GetField(column) is { Length: > 0 } text ? FormulaGuard.Remove(text) : null;
}
