using System.CommandLine;
using System.Globalization;
using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Engine.Runs;
using WindIslands.Engine.Studies;
using WindIslands.Formats.Studies;
using WindIslands.Search.Algorithms;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Options;

/// <summary>What every command that searches takes.</summary>
internal static class SearchOptions
{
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

    public static Option<IslandSchedule?> Islands { get; } =
        IslandsOption(
            "Subpopulations, or a schedule: 8,24@400 is 24 from generation 400. "
                + "[default: the study's, or 8; under --time one for every core if that is more; 1 for a large farm]"
        );

    public static Option<IslandSchedule?> MoreIslands { get; } =
        IslandsOption("Go on with so many islands, or by a schedule that begins as the run did. [default: the run's]");

    public static Option<string> Algorithm { get; } =
        new("--algorithm")
        {
            Description =
                $"One of {string.Join(", ", AlgorithmCatalogue.All.Descriptors.Select(one => one.Name))}. [default: the study's, or memetic]",
            HelpName = "NAME",
        };

    public static Option<string> Revise { get; } =
        new("--revise")
        {
            Description = "Start from this result folder or layout, and change as little as the study allows.",
            HelpName = "OLD",
        };

    public static Option<int?> Generations { get; } =
        OptionValues.CountOption(
            "--generations",
            "Stop at this generation, counted from the run's start. "
                + $"[for a new run without --time: {SearchSettings.DefaultGenerations}]",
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

    /// <summary>The study under the --set options, and then those that other options stand for.</summary>
    public static LoadedStudy ReadStudy(ParseResult parsed)
    {
        string[] overrides = [.. StudyOptions.Overrides(parsed), .. Overrides(parsed)];
        return LoadedStudy.Read(parsed.GetRequiredValue(StudyOptions.Study), overrides, StandardError.Warning);
    }

    /// <summary>The --set options that --revise, --algorithm and --islands stand for.</summary>
    public static IEnumerable<string> Overrides(ParseResult parsed)
    {
        if (parsed.GetValue(Revise) is { } old)
            yield return $"{RevisionReader.FromKey}={(IsPlain(old) ? old : $"'{old.Replace("'", "''")}'")}";
        if (parsed.GetValue(Algorithm) is { } algorithm)
            yield return $"search.algorithm={algorithm}";

        if (parsed.GetValue(Islands) is { } islands)
            yield return $"{SearchSettings.IslandsKey}={islands}";
    }

    /// <summary>Whether a path needs no quotes in YAML, which would clutter the command in a result.</summary>
    private static bool IsPlain(string path) =>
        path.ToLowerInvariant() is not ("" or "-" or "null")
        && path.All(letter => char.IsLetterOrDigit(letter) || "/._-".Contains(letter));

    private static Option<IslandSchedule?> IslandsOption(string description) =>
        new("--islands")
        {
            Description = description,
            HelpName = "N",
            CustomParser = given =>
            {
                try
                {
                    return IslandSchedule.Parse(OptionValues.Text(given));
                }
                catch (FormatException fault)
                {
                    return OptionValues.Refuse<IslandSchedule?>(
                        given,
                        $"a count or a schedule such as 8,24@400 ({fault.Message})"
                    );
                }
            },
        };
}
