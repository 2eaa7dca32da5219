using System.CommandLine;
using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Studies;
using WindIslands.Engine.Runs;
using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Formats.Studies;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Commands;

internal static class RunCommand
{
    private static readonly Option<string> Out = new("--out")
    {
        Description = "The result folder. One that holds a run is never overwritten. [default: results/NAME]",
        HelpName = "DIR",
    };

    private static readonly Option<bool> Resume = new("--resume")
    {
        Description = "Continue the run in the result folder if there is one, and start it if not.",
    };

    public static Command Create()
    {
        var verb = new Verb(
            "run",
            "Optimise a layout.",
            "run iea37-16 --time 30s",
            "run study.yaml --out north --set turbines=40 --generations 2000",
            "run study.yaml --time 8h --islands 64 --listen 0.0.0.0:7000 --certificate cluster.pfx"
        )
        {
            StudyOptions.Study,
        };
        verb.With(Out, Resume, SearchOptions.Seed, SearchOptions.Islands, SearchOptions.Algorithm, StudyOptions.Set)
            .With(Sitting.Options)
            .SetAction((parsed, _) => Run(parsed));
        return verb;
    }

    private static async Task<int> Run(ParseResult parsed)
    {
        var sitting = new Sitting(parsed);
        var (source, sets) = (parsed.GetRequiredValue(StudyOptions.Study), SearchOptions.Sets(parsed));
        var seed = parsed.GetValue(SearchOptions.Seed);
        var study = StudyReader.Read(source, sets, Say.Warning);
        var resumes = parsed.GetValue(Resume);
        var path = parsed.GetValue(Out) ?? DefaultFolder(source, resumes);
        if (path.Length == 0 || File.Exists(path))
            throw new InputException($"--out '{path}' is not a folder. Name a folder, which need not exist.");

        if (resumes && RunFolder.HoldsCheckpoint(path))
        {
            using var folder = RunFolder.Open(path);
            var checkpoint = folder.Load(Say.Warning);
            RefuseAnotherRun(path, checkpoint, study, seed);
            return await sitting.Continue(folder, checkpoint, sitting.BudgetAfter(checkpoint.Seconds));
        }

        RunFolder.RefuseIfHoldsRun(path);
        ResultFiles.RefuseIfAnyIn(path);
        var prepared = new PreparedStudy(study, seed);
        var command = ShellWords.Join([
            "windislands",
            "run",
            source,
            .. sets.SelectMany(set => new[] { "--set", set }),
        ]);
        return await sitting.Begin(path, prepared, Checkpoint.First(prepared, command, sitting.BudgetAfter(0)));
    }

    /// <summary>results/NAME, or with a number where that holds a run that is not to be continued.</summary>
    private static string DefaultFolder(string source, bool resumes)
    {
        var first = Path.Combine("results", Path.GetFileNameWithoutExtension(source));
        var path = first;
        for (
            var number = 2;
            !resumes && (RunFolder.HoldsRun(path) || ResultFiles.FirstInTheWay(path) is not null);
            number++
        )
            path = $"{first}-{number}";
        return path;
    }

    private static void RefuseAnotherRun(string path, Checkpoint checkpoint, Study study, ulong seed)
    {
        // The assumptions name files, which may have been moved since.
        static byte[] Content(Study study) => StudyCodec.Encode(study with { Assumptions = [] });
        var other =
            !Content(study).AsSpan().SequenceEqual(Content(checkpoint.Study)) ? "another study, or other settings"
            : seed != checkpoint.Seed ? $"another seed ({checkpoint.Seed})"
            : null;
        if (other is not null)
        {
            throw new InputException(
                $"{path} holds a run with {other}: {checkpoint.Command}. "
                    + $"Choose another --out, or continue that run with 'windislands resume {ShellWords.Quote(path)}'."
            );
        }
    }
}
