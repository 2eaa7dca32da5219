using System.CommandLine;
using WindIslands.Cli.Options;
using WindIslands.Cli.Terminal;
using WindIslands.Engine.Results;
using WindIslands.Engine.Studies;
using WindIslands.Farm.Cables;
using WindIslands.Formats.Cables;
using WindIslands.Formats.Results;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Commands;

internal static class EvaluateCommand
{
    private static readonly Option<string> LayoutFile = new("--layout")
    {
        Description = "The layout to score, in place of the study's: CSV, .xlsx, GeoJSON, KML, shapefile or windIO.",
        HelpName = "FILE",
    };

    private static readonly Option<string> NetworkFile = new("--cables")
    {
        Description = "The layout's cable network, to be checked and priced, not routed: a table or windIO.",
        HelpName = "FILE",
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description = "Also write the result files to this folder.",
        HelpName = "DIR",
    };

    private static readonly Option<bool> Strict = new("--strict")
    {
        Description = "Exit with 1 if the layout breaks a rule. It is scored and written all the same.",
    };

    public static Command Create() =>
        new CommandWithExamples(
            "evaluate",
            "Score a layout, and check it against the site.",
            "evaluate iea37-16",
            "evaluate study.yaml --layout results/layout.csv --set wake=gaussian --json",
            "evaluate study.yaml --layout results/layout.csv --cables results/cables.csv"
        )
        {
            StudyOptions.Study,
            LayoutFile,
            NetworkFile,
            Out,
            Strict,
            StudyOptions.Set,
            StudyOptions.Json,
        }.Running(parsed => Task.FromResult(Run(parsed)));

    private static int Run(ParseResult parsed)
    {
        var folder = parsed.GetValue(Out);
        if (folder is not null)
            ResultPaths.RefuseForEvaluation(folder);

        var loaded = SlowStep.Run("Reading the study", () => ReadStudy(parsed));
        var study = loaded.Study;
        var layout = loaded.RequiredLayout(remedy: "Give one with --layout FILE.");
        var activity =
            study.Part<CableRules>() is not null && layout.Network is null
                ? "Routing the cables"
                : "Working out the wakes";
        var assessment = SlowStep.Run(activity, () => new Assessor(study).AssessGiven(layout));
        if (folder is not null)
            assessment = SlowStep.Run("Writing the results", () => ResultWriter.WriteEvaluation(folder, assessment));

        if (parsed.GetValue(StudyOptions.Json))
            Console.WriteLine(ResultJson.Text(assessment, run: null));
        else
            ResultSummary.Print(study, assessment, run: null, folder);
        return parsed.GetValue(Strict) && assessment.Violations is not [] ? ExitCode.Failed : ExitCode.Done;
    }

    private static LoadedStudy ReadStudy(ParseResult parsed)
    {
        var overrides = StudyOptions.Overrides(parsed);
        if (parsed.GetValue(LayoutFile) is { } path)
            overrides = [$"layout={QuotedForYaml(path)}", .. overrides];
        if (parsed.GetValue(NetworkFile) is { } network)
            overrides = [$"{CableKeys.NetworkKey}={QuotedForYaml(network)}", .. overrides];
        return LoadedStudy.Read(parsed.GetRequiredValue(StudyOptions.Study), overrides, StandardError.Warning);
    }

    private static string QuotedForYaml(string text) => $"'{text.Replace("'", "''")}'";
}
