using System.CommandLine;
using System.Globalization;
using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Studies;
using WindIslands.Engine.Runs;
using WindIslands.Farm;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Files;
using WindIslands.Formats.Results;
using WindIslands.Formats.Studies;
using WindIslands.Report;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Commands;

internal static class SweepCommand
{
    private static readonly Option<double[]> Scales = new("--scale")
    {
        Description = "Linear scales of the site, separated by commas. Each gets the whole budget.",
        HelpName = "LIST",
        DefaultValueFactory = _ => [1, 0.9, 0.8],
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = given =>
            Array.ConvertAll(SearchOptions.Text(given).Split(','), ParseScale) is var scales && !scales.Contains(0)
                ? [.. scales.Distinct()]
                : SearchOptions.Refuse<double[]>(given, "numbers from 0.01 to 100, such as 1,0.9,0.8"),
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description =
            "The folder for sweep.csv, the report and a result folder per scale. [default: results/NAME-sweep]",
        HelpName = "DIR",
    };

    public static Command Create()
    {
        var verb = new Verb(
            "sweep",
            "Optimise the site at several scales: energy against area.",
            "sweep study.yaml --scale 1,0.9,0.8 --time 30s"
        )
        {
            StudyOptions.Study,
        };
        verb.With(Scales, Out, SearchOptions.Seed, SearchOptions.Islands, SearchOptions.Algorithm, StudyOptions.Set)
            .With(SearchOptions.Generations, SearchOptions.Time, SearchOptions.Threads, StudyOptions.Json)
            .SetAction((parsed, _) => Run(parsed));
        return verb;
    }

    private static double ParseScale(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var scale)
        && scale is >= 0.01 and <= 100
            ? scale
            : 0;

    private static async Task<int> Run(ParseResult parsed)
    {
        var (source, sets) = (parsed.GetRequiredValue(StudyOptions.Study), SearchOptions.Sets(parsed));
        var study = StudyReader.Read(source, sets, Say.Warning);
        var scales = parsed.GetRequiredValue(Scales);
        var folder = ChooseFolder(parsed.GetValue(Out), source, scales);

        // A fault at the largest scale is the study's own, and ends the command before anything is written.
        _ = new PreparedStudy(AtScale(study, scales.Max()), 0);

        using var interruption = new Interruption();
        var rows = new List<Row>();
        foreach (var scale in scales.TakeWhile(_ => !interruption.Token.IsCancellationRequested))
        {
            Say.Line($"Scale {scale} ({rows.Count + 1} of {scales.Length})");
            var command = ShellWords.Join([
                "windislands",
                "sweep",
                source,
                "--scale",
                $"{scale}",
                .. sets.SelectMany(set => new[] { "--set", set }),
            ]);
            rows.Add(await Optimise(parsed, AtScale(study, scale), scale, folder, command, interruption.Token));
            ResultFiles.Sweep.Write(
                folder,
                CsvText.Of("scale,area_km2,turbines,aep_mwh,efficiency,folder", rows.Select(row => row.Cells))
            );
        }

        if (rows.Count > 0)
            ReportPage.Write(folder);
        if (parsed.GetValue(StudyOptions.Json))
            Console.WriteLine(Json(rows));
        else
            Print(rows, folder);
        return interruption.Code;
    }

    private static string ChooseFolder(string? given, string source, double[] scales)
    {
        static bool IsInUse(string path) =>
            File.Exists(path) || RunFolder.HoldsRun(path) || ResultFiles.FirstInTheWay(path) is not null;
        bool IsTaken(string path) => IsInUse(path) || scales.Any(scale => IsInUse(Path.Combine(path, FolderOf(scale))));
        if (given is not null)
            return given.Length == 0 || IsTaken(given)
                ? throw new InputException(
                    $"--out '{given}' already holds results or files of their names, or is no folder. Choose another."
                )
                : given;
        var first = Path.Combine("results", $"{Path.GetFileNameWithoutExtension(source)}-sweep");
        return Enumerable
            .Range(1, int.MaxValue)
            .Select(number => number == 1 ? first : $"{first}-{number}")
            .First(path => !IsTaken(path));
    }

    private static string FolderOf(double scale) => $"scale-{scale}";

    /// <summary>The user's layout belongs to the site as it is, so the other scales start without it.</summary>
    private static Study AtScale(Study study, double scale) =>
        scale == 1
            ? study
            : study with
            {
                Site = study.Site.Scaled(scale),
                Layout = null,
                Assumptions = [.. study.Assumptions, new("site.scale", $"{scale}, about the site's centre")],
            };

    private static async Task<Row> Optimise(
        ParseResult parsed,
        Study study,
        double scale,
        string folder,
        string command,
        CancellationToken interrupted
    )
    {
        var row = new Row(scale, study.Site.SquareMetres() / 1e6, study.Turbines!.Min);
        PreparedStudy prepared;
        try
        {
            prepared = new(study, parsed.GetValue(SearchOptions.Seed));
        }
        catch (InputException tooSmall)
        {
            Say.Note($"Nothing was optimised at scale {scale}. {tooSmall.Message}");
            return row;
        }

        Array.ForEach(prepared.Evolution.Notes, Say.Note);
        using var display = RunDisplay.Start(isCluster: false);
        var budget = RunLimits.Of(parsed.GetValue(SearchOptions.Generations), parsed.GetValue(SearchOptions.Time));
        var result = await Optimiser.Run(
            prepared,
            budget,
            SearchOptions.ThreadCount(parsed),
            (Path.Combine(folder, FolderOf(scale)), command),
            display.Show,
            interrupted
        );
        if (result.SearchResult.Archive is not [var best, ..])
            return row;
        var yield = Assessment.ModelOf(study).Aep(best.Layout);
        return row with
        {
            Turbines = best.Layout.Length,
            Mwh = yield.NetMwh,
            Efficiency = yield.NetMwh / yield.GrossMwh,
        };
    }

    private static void Print(List<Row> rows, string folder)
    {
        var reference = rows.Select(row => row.Mwh).FirstOrDefault(mwh => mwh is not null);
        TextTable.Print(
            ["Scale", "Area, km²", "Turbines", "MWh a year", "Wake loss", "Change"],
            0,
            rows.Select(row =>
                new[]
                {
                    $"{row.Scale}",
                    $"{row.SquareKilometres:0.000}",
                    $"{row.Turbines}",
                    row.Mwh is null ? "no layout" : $"{row.Mwh:N1}",
                    $"{1 - row.Efficiency:0.00%}",
                    $"{row.Mwh / reference - 1:+0.00%;-0.00%;0.00%}",
                }
            )
        );
        Console.WriteLine(Say.Printable($"Files: {folder}"));
    }

    private static string Json(List<Row> rows) =>
        JsonText.Object(json =>
        {
            json.WriteStartArray("scales");
            foreach (var row in rows)
            {
                json.WriteStartObject();
                json.WriteNumber("scale", row.Scale);
                json.WriteNumber("area_km2", row.SquareKilometres);
                json.WriteNumber("turbines", row.Turbines);
                json.WriteNumberOrNull("aep_mwh", row.Mwh);
                json.WriteNumberOrNull("efficiency", row.Efficiency);
                json.WriteString("folder", row.Folder);
                json.WriteEndObject();
            }
            json.WriteEndArray();
        });

    private sealed record Row(
        double Scale,
        double SquareKilometres,
        int Turbines,
        double? Mwh = null,
        double? Efficiency = null
    )
    {
        public string? Folder => Mwh is null ? null : FolderOf(Scale);

        public object?[] Cells => [Scale, SquareKilometres, Turbines, Mwh, Efficiency, Folder];
    }
}
