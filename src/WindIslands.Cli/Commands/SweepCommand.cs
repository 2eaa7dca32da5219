using System.CommandLine;
using System.CommandLine.Parsing;
using WindIslands.Cli.Options;
using WindIslands.Cli.Terminal;
using WindIslands.Engine.Runs;
using WindIslands.Engine.Sweeps;

namespace WindIslands.Cli.Commands;

internal static class SweepCommand
{
    private const double SmallestScale = 0.01;
    private const double LargestScale = 100;

    private static readonly Option<double[]> Scales = new("--scale")
    {
        Description = "Linear scales of the site, separated by commas. Each gets the whole budget.",
        HelpName = "LIST",
        DefaultValueFactory = _ => [1, 0.9, 0.8],
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = ParseScales,
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description =
            "The folder for sweep.csv, the report and a result folder per scale. [default: results/NAME-sweep]",
        HelpName = "DIR",
    };

    public static Command Create()
    {
        var command = new CommandWithExamples(
            "sweep",
            "Optimise the site at several scales: energy against area.",
            "sweep study.yaml --scale 1,0.9,0.8 --time 30s"
        )
        {
            StudyOptions.Study,
            Scales,
            Out,
            SearchOptions.Seed,
            SearchOptions.Islands,
            SearchOptions.Algorithm,
            StudyOptions.Set,
            SearchOptions.Generations,
            SearchOptions.Time,
            SearchOptions.Threads,
            StudyOptions.Json,
        };
        command.SetAction((parsed, _) => Run(parsed));
        return command;
    }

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

    private static async Task<int> Run(ParseResult parsed)
    {
        var scales = parsed.GetRequiredValue(Scales);
        var host = new HostSettings(SearchOptions.ThreadCount(parsed));
        var sweep = new ScaleSweep(
            SearchOptions.ReadStudy(parsed),
            scales,
            parsed.GetValue(SearchOptions.Seed),
            SearchOptions.Limits(parsed),
            parsed.GetValue(Out)
        );

        using var interruption = new Interruption();
        foreach (var (index, scale) in scales.Index())
        {
            if (interruption.Token.IsCancellationRequested)
                break;
            StandardError.Line($"Scale {scale} ({index + 1} of {scales.Length})");
            using var display = RunDisplay.Start(isCluster: false);
            var observer = new RunObserver { OnNote = StandardError.Note, OnStatus = display.Show };
            await sweep.Run(scale, host, observer, interruption.Token);
        }

        sweep.WriteReport();
        if (parsed.GetValue(StudyOptions.Json))
            Console.WriteLine(SweepTable.Json(sweep.Rows));
        else
            SweepTable.Print(sweep.Rows, sweep.Folder);
        return interruption.Code;
    }
}
