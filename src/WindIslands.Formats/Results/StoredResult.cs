using System.Globalization;
using System.Text.Json;
using CsvHelper;
using WindIslands.Farm.Sites;
using WindIslands.Search.Assessments;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Results;

/// <summary>One member of a stored Pareto front.</summary>
internal sealed record FrontMember(
    int Id,
    double AepMwh,
    double? Cost,
    double CableMetres,
    Point[] Layout,
    double[] PerTurbineMwh
);

/// <summary>One scale of a sweep. The last three are null where the turbines did not fit.</summary>
internal sealed record SweepRow(
    double Scale,
    double AreaKm2,
    int? Turbines,
    double? AepMwh,
    double? Efficiency,
    string? Folder
);

/// <summary>A result folder, read back. It needs neither the input files nor the checkpoint.</summary>
internal sealed record StoredResult(
    Study Study,
    Assessment Headline,
    RunSummary? Run,
    string WrittenBy,
    string[] Breaches,
    Assumption[] Assumptions
)
{
    public FrontMember[] Front { get; init; } = [];

    public HistoryRow[] History { get; private init; } = [];

    public MigrationRow[] Migrations { get; private init; } = [];

    public static StoredResult Read(string folder)
    {
        if (!File.Exists(ResultFiles.Result.PathIn(folder)))
        {
            throw new InputException(
                $"{folder}: there is no {ResultFiles.Result.Name} here. Give a folder that run, sweep or "
                    + "evaluate --out wrote, and finish a run that was cut short with 'windislands resume'."
            );
        }

        var study = Decode(ResultFiles.Study.PathIn(folder), path => StudyCodec.Decode(File.ReadAllBytes(path)));
        return Decode(ResultFiles.Result.PathIn(folder), path =>
            Of(study, JsonElement.Parse(File.ReadAllText(path)))
        ) with
        {
            Front = Rows(ResultFiles.Front.PathIn(folder), row => ReadMember(folder, row)),
            History = Rows(ResultFiles.History.PathIn(folder), row => new HistoryRow(
                row.GetField<int>("generation"),
                row.GetField<int>("island"),
                row.GetField<long>("evaluations"),
                row.GetField<double?>("best_aep_mwh"),
                row.GetField<double?>("best_objective"),
                row.GetField<double>("diversity_m")
            )),
            Migrations = Rows(ResultFiles.Migrations.PathIn(folder), row => new MigrationRow(
                row.GetField<int>("generation"),
                row.GetField<int>("from"),
                row.GetField<int>("to"),
                row.GetField<int>("sent"),
                row.GetField<int>("accepted"),
                row.GetField<bool>("improved")
            )),
        };
    }

    /// <summary>The scales of a sweep's folder; none for any other folder.</summary>
    public static SweepRow[] ReadSweep(string folder) =>
        Rows(ResultFiles.Sweep.PathIn(folder), row => new SweepRow(
            row.GetField<double>("scale"),
            row.GetField<double>("area_km2"),
            row.GetField<int?>("turbines"),
            row.GetField<double?>("aep_mwh"),
            row.GetField<double?>("efficiency"),
            row.GetField("folder") is { Length: > 0 } name ? name : null
        ));

    private static StoredResult Of(Study study, JsonElement json)
    {
        if (json.GetProperty("format").GetInt32() > ResultJson.Version)
            throw new InputException(
                $"{ResultFiles.Result.Name} was written by a newer WindIslands. Upgrade to open it."
            );

        JsonElement[] turbines = [.. json.GetProperty("per_turbine").EnumerateArray()];
        var layout = Array.ConvertAll(turbines, turbine => new Point(Number(turbine, "x"), Number(turbine, "y")));

        // Only the energy by direction is not stored.
        var yield = Assessment.ModelOf(study).Aep(layout) with
        {
            NetMwh = Number(json, "aep_mwh"),
            GrossMwh = Number(json, "gross_aep_mwh"),
            PerTurbineMwh = Array.ConvertAll(turbines, turbine => Number(turbine, "aep_mwh")),
        };
        var headline = new Assessment(layout, yield, Number(json, "cable_m"), Optional(json, "cost"), [])
        {
            Names = Array.ConvertAll(turbines, turbine => Text(turbine, "name")),
            StartingMwh = Optional(json, "starting_aep_mwh"),
            Rescorings = SensitivityJson.Read(json),
        };
        return new(
            study,
            headline,
            json.TryGetProperty("seed", out _) ? ReadRun(json) : null,
            Text(json, "written_by"),
            [.. json.GetProperty("violations").EnumerateArray().Select(breach => Text(breach, "message"))],
            [
                .. json.GetProperty("assumptions")
                    .EnumerateObject()
                    .Select(entry => new Assumption(entry.Name, entry.Value.ToString())),
            ]
        );
    }

    private static RunSummary ReadRun(JsonElement json) =>
        new(
            json.GetProperty("seed").GetUInt64(),
            json.GetProperty("generations").GetInt32(),
            json.GetProperty("evaluations").GetInt64(),
            Number(json, "seconds"),
            Text(json, "stopped_by"),
            Text(json, "command"),
            [.. json.GetProperty("notes").EnumerateArray().Select(note => note.ToString())]
        );

    private static FrontMember ReadMember(string folder, CsvReader row)
    {
        var id = row.GetField<int>("id");
        var path = ResultFiles.FrontMember(id).PathIn(folder);
        var turbines = Rows(path, each =>
            (
                At: new Point(each.GetField<double>("x"), each.GetField<double>("y")),
                Mwh: each.GetField<double>("aep_mwh")
            )
        );
        if (turbines.Length == 0)
            throw new InputException(
                $"{path}: this layout of the front is missing or empty. 'windislands resume' writes it again."
            );
        return new(
            id,
            row.GetField<double>("aep_mwh"),
            row.GetField<double?>("cost"),
            row.GetField<double>("cable_m"),
            Array.ConvertAll(turbines, turbine => turbine.At),
            Array.ConvertAll(turbines, turbine => turbine.Mwh)
        );
    }

    private static double Number(JsonElement json, string key) => json.GetProperty(key).GetDouble();

    private static double? Optional(JsonElement json, string key) =>
        json.TryGetProperty(key, out var value) ? value.GetDouble() : null;

    private static string Text(JsonElement json, string key) => json.GetProperty(key).ToString();

    private static T[] Rows<T>(string path, Func<CsvReader, T> read) => !File.Exists(path) ? [] : Decode(path, _ =>
            {
                using var csv = new CsvReader(new StreamReader(path), CultureInfo.InvariantCulture);
                csv.Read();
                csv.ReadHeader();
                var rows = new List<T>();
                while (csv.Read())
                    rows.Add(read(csv));
                return rows.ToArray();
            });

    private static T Decode<T>(string path, Func<string, T> read)
    {
        try
        {
            return read(path);
        }
        catch (Exception fault)
            when (fault
                    is FileNotFoundException
                        or InvalidDataException
                        or JsonException
                        or CsvHelperException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
            )
        {
            var cause = fault is FileNotFoundException ? "it is missing" : "it is damaged, or was edited";
            throw new InputException(
                $"{path}: {cause}. Restore it, or write a run's results again with 'windislands resume'.",
                fault
            );
        }
    }
}
