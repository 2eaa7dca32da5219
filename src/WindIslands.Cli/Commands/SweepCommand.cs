using System.CommandLine;
using System.CommandLine.Parsing;
using WindIslands.Cli.Options;
using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Networking;
using WindIslands.Engine.Runs;
using WindIslands.Engine.Studies;
using WindIslands.Engine.Sweeps;
using WindIslands.Farm;
using WindIslands.Formats.Results;

namespace WindIslands.Cli.Commands;

internal static class SweepCommand
{
    private const double SmallestScale = 0.01;
    private const double LargestScale = 100;
    private const int MostWarnings = 10;

    private static readonly double[] UsualScales = [1, 0.9, 0.8];

    private static readonly Option<Variation[]> Vary = new("--vary")
    {
        Description = "Try each of these values of a study key, or of 'seed'. Repeat it to try every combination.",
        HelpName = "'KEY=[a, b, c]'",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = given =>
            OptionValues.ParseEach(given, Variation.Parse, "a key and a list, in quotes, such as 'turbines=[30, 40]'"),
    };

    private static readonly Option<bool> Resume = new("--resume")
    {
        Description = "Continue the sweep in the folder if there is one, and start it if not.",
    };

    private static readonly Option<double[]> Scales = new("--scale")
    {
        Description = "Linear scales of the site, separated by commas. [without --vary: 1,0.9,0.8]",
        HelpName = "LIST",

        Arity = ArgumentArity.ExactlyOne,
        CustomParser = ParseScales,
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description =
            "The folder for sweep.csv, the report and a result folder per scenario. [default: results/NAME-sweep]",
        HelpName = "DIR",
    };

    public static Command Create() =>
        new CommandWithExamples(
            "sweep",
            "Optimise every combination of some values, each with the whole budget, and compare them.",
            "sweep study.yaml --vary 'turbines=[30, 35, 40]' --vary 'seed=[1, 2, 3]' --generations 2000",
            "sweep study.yaml --vary 'site.spacing=[3D, 4D]' --listen 0.0.0.0:7000 --certificate cluster.pfx",
            "sweep study.yaml --scale 1,0.9,0.8 --time 30s"
        )
        {
            StudyOptions.Study,
            Vary,
            Scales,
            Out,
            Resume,
            SearchOptions.Seed,
            SearchOptions.Islands,
            SearchOptions.Algorithm,
            StudyOptions.Set,
            ConsoleRun.Options,
        }.Running(Run);

    private static double[] ParseScales(ArgumentResult given)
    {
        var scales = Array.ConvertAll(OptionValues.Text(given).Split(','), OptionValues.ParseNumber);
        if (scales.All(scale => scale is >= SmallestScale and <= LargestScale))
            return [.. scales.OfType<double>().Distinct()];
        return OptionValues.Refuse<double[]>(
            given,
            $"numbers from {SmallestScale} to {LargestScale}, such as 1,0.9,0.8"
        );
    }

    private static SweepPlan ReadPlan(ParseResult parsed)
    {
        var variations = parsed.GetValue(Vary) ?? [];
        var givesSeed = parsed.GetResult(SearchOptions.Seed) is { Implicit: false };
        if (givesSeed && variations.Any(variation => variation.Key == Variation.SeedKey))
            throw new InputException("--vary seed contradicts --seed. Leave one out.");

        var scales = parsed.GetValue(Scales) ?? [];
        return new(
            parsed.GetRequiredValue(StudyOptions.Study),
            variations,
            scales is [] && variations is [] ? UsualScales : scales,
            parsed.GetValue(SearchOptions.Seed),
            SearchOptions.Limits(parsed)
        )
        {
            Overrides = StudyOptions.Overrides(parsed),
            LastOverrides = [.. SearchOptions.Overrides(parsed)],
            Folder = parsed.GetValue(Out),
            MayResume = parsed.GetValue(Resume),
        };
    }

    private static async Task<int> Run(ParseResult parsed)
    {
        var host = ClusterOptions.ReadHost(parsed);
        var plan = ReadPlan(parsed);
        using var sweep = SlowStep.Run("Reading the scenarios", () => new SweepSession(plan, StandardError.Warning));

        // Now, while the user can still correct them; the others' faults show only when their turn comes.
        var warnedOf = WarnOfNotes(sweep.Rows);
        using var interruption = new Interruption();
        await Search(sweep, host, interruption.Token);

        if (parsed.GetValue(StudyOptions.Json))
            Console.WriteLine(SweepTable.Json(sweep.Rows));
        else
            SweepTable.Print(sweep.Rows, sweep.Folder);

        foreach (var kept in sweep.KeptFiles)
            StandardError.Note(kept);
        WarnOfNotes(sweep.Rows.Except(warnedOf));
        if (!interruption.Token.IsCancellationRequested)
            return sweep.Rows.Any(row => row.State == ScenarioState.Failed) ? ExitCode.Failed : ExitCode.Done;

        StandardError.Line(
            $"Stopped and saved. To go on, repeat the command with --out {ShellWords.Quote(sweep.Folder)} --resume."
        );
        return interruption.Code;
    }

    private static async Task Search(SweepSession sweep, HostSettings host, CancellationToken interruption)
    {
        using var display = new RunDisplay(isCluster: host.Network.Listen is not null);
        await sweep.Run(host, new() { OnStart = Announce, OnStatus = display.Show }, interruption);

        void Announce(Endpoint? address)
        {
            var scenarios = Plural.Of(sweep.Rows.Length, "scenario");
            StandardError.Line(
                $"Sweeping {scenarios} of {ConsoleText.OneLine(sweep.StudyName)}. Ctrl+C stops and saves."
            );
            ConsoleRun.AnnounceCluster(host, address);
        }
    }

    /// <returns>The rows that have something to say.</returns>
    private static SweepRow[] WarnOfNotes(IEnumerable<SweepRow> rows)
    {
        SweepRow[] noted = [.. rows.Where(row => row.Note is not null)];
        foreach (var row in noted.Take(MostWarnings))
            StandardError.Warning($"{row.Label}: {row.Note}");

        if (noted.Length > MostWarnings)
            StandardError.Warning($"{noted.Length - MostWarnings:N0} more scenarios have a note.");

        return noted;
    }
}
