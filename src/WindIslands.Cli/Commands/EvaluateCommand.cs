using System.CommandLine;
using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Farm;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;
using WindIslands.Formats.Studies;
using WindIslands.Report;
using WindIslands.Search.Assessments;

namespace WindIslands.Cli.Commands;

internal static class EvaluateCommand
{
    private static readonly Option<string> Layout = new("--layout")
    {
        Description = "The layout to score, in place of the study's: CSV, .xlsx, GeoJSON, KML, shapefile or windIO.",
        HelpName = "FILE",
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description = "Also write the result files to this folder.",
        HelpName = "DIR",
    };

    public static Verb Create()
    {
        var verb = new Verb(
            "evaluate",
            "Score a layout, and check it against the site.",
            "evaluate iea37-16",
            "evaluate study.yaml --layout results/layout.csv --set wake=gaussian --json"
        )
        {
            StudyOptions.Study,
            Layout,
            Out,
            StudyOptions.Set,
            StudyOptions.Json,
        };
        verb.SetAction(Evaluate);
        return verb;
    }

    private static void Evaluate(ParseResult parsed)
    {
        var name = parsed.GetRequiredValue(StudyOptions.Study);
        var folder = parsed.GetValue(Out);
        if (folder is not null && (File.Exists(folder) || RunFolder.HoldsRun(folder)))
            throw new InputException(
                $"{folder}: it is a file or already holds results, which are never overwritten. Give another --out."
            );
        if (folder is not null)
            ResultFiles.RefuseIfAnyIn(folder);

        string[] layout = parsed.GetValue(Layout) is { } path ? [$"layout='{path.Replace("'", "''")}'"] : [];
        var study = StudyReader.Read(name, [.. layout, .. StudyOptions.Sets(parsed)], Say.Warning);
        var own = study.Layout
            ?? throw new InputException($"{name}: the study has no layout to score. Give one with --layout FILE.");
        var assessment = Assessment.Of(study, own.Positions, SiteCheck.UserTolerance);
        if (folder is not null)
        {
            assessment = assessment.Rescored(study);
            ResultFolder.Write(folder, study, assessment, run: null);
            ReportPage.Write(folder);
        }

        if (parsed.GetValue(StudyOptions.Json))
            Console.WriteLine(ResultJson.Text(study, assessment, run: null));
        else
            Summary.Print(study, assessment, run: null, folder);
    }
}
