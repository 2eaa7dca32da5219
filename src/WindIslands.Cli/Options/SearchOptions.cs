using System.CommandLine;
using System.Globalization;
using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Engine.Runs;
using WindIslands.Engine.Studies;
using WindIslands.Search.Algorithms;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Options;

/// <summary>What every command that searches takes.</summary>
internal static class SearchOptions
{
    /// <summary>Only so that it fits an int: the study's reader has the real bound, and says what it is.</summary>
    private const int MostIslands = 2_000_000_000;

    public static Option<ulong> Seed { get; } =
        new("--seed")
        {
            Description = "Seed of the random streams. The same study, seed and generations give the same layout.",
            HelpName = "N",
            DefaultValueFactory = _ => 1,
            CustomParser = given =>
                ulong.TryParse(OptionValues.Text(given), CultureInfo.InvariantCulture, out var seed)
                    ? seed
                    : OptionValues.Refuse<ulong>(given, "a whole number, 0 or more"),
        };

    public static Option<int?> Islands { get; } =
        OptionValues.CountOption(
            "--islands",
            "Subpopulations. [default: the study's, or 8; 1 for a large farm]",
            MostIslands
        );

    public static Option<string> Algorithm { get; } =
        new("--algorithm")
        {
            Description =
                $"One of {string.Join(", ", AlgorithmCatalogue.All.Descriptors.Select(one => one.Name))}. [default: the study's, or memetic]",
            HelpName = "NAME",
        };

    public static Option<int?> Generations { get; } =
        OptionValues.CountOption(
            "--generations",
            "Stop at this generation, counted from the run's start. "
                + $"[without --time: {SearchSettings.DefaultGenerations}]",
            RunBounds.Generations,
            least: 0
        );

    public static Option<TimeSpan?> Time { get; } =
        new("--time")
        {
            Description = "Stop after searching for this long, such as 90s, 10m or 2h.",
            HelpName = "TIME",
            CustomParser = given =>
                OptionValues.ParseTime(OptionValues.Text(given))
                ?? OptionValues.Refuse<TimeSpan?>(given, "a time above zero, such as 90s, 10m or 2h"),
        };

    public static Option<int?> Threads { get; } =
        OptionValues.CountOption("--threads", "Evaluators on this machine. [default: all cores]", RunBounds.Threads);

    public static int ThreadCount(ParseResult parsed) => parsed.GetValue(Threads) ?? Environment.ProcessorCount;

    public static bool GivesLimits(ParseResult parsed) =>
        parsed.GetValue(Generations) is not null || parsed.GetValue(Time) is not null;

    /// <summary>--time counts from now, when a resumed run has spent some seconds already.</summary>
    public static RunLimits Limits(ParseResult parsed, double secondsSpent = 0) =>
        RunLimits.Of(parsed.GetValue(Generations), parsed.GetValue(Time), secondsSpent);

    /// <summary>The study under the --set options, and then those that --algorithm and --islands stand for.</summary>
    public static LoadedStudy ReadStudy(ParseResult parsed)
    {
        string[] overrides = [.. StudyOptions.Overrides(parsed), .. Overrides(parsed)];
        return LoadedStudy.Read(parsed.GetRequiredValue(StudyOptions.Study), overrides, StandardError.Warning);
    }

    /// <summary>The --set options that --algorithm and --islands stand for.</summary>
    public static IEnumerable<string> Overrides(ParseResult parsed)
    {
        if (parsed.GetValue(Algorithm) is { } algorithm)
            yield return $"search.algorithm={algorithm}";

        if (parsed.GetValue(Islands) is { } islands)
            yield return $"search.islands={islands}";
    }
}
