using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Commands;

/// <summary>What every command that searches takes.</summary>
internal static class SearchOptions
{
    private const int MostThreads = 4096;

    public static Option<ulong> Seed { get; } =
        new("--seed")
        {
            Description = "Seed of the random streams. The same study, seed and generations give the same layout.",
            HelpName = "N",
            DefaultValueFactory = _ => 1,
            CustomParser = given =>
                ulong.TryParse(Text(given), CultureInfo.InvariantCulture, out var seed)
                    ? seed
                    : Refuse<ulong>(given, "a whole number, 0 or more"),
        };

    public static Option<int?> Islands { get; } = Count("--islands", "Subpopulations. [default: the study's, or 8]");

    public static Option<string> Algorithm { get; } =
        new("--algorithm")
        {
            Description = "memetic, ga, aga, spea-es or moga. [default: the study's, or memetic]",
            HelpName = "NAME",
        };

    public static Option<int?> Generations { get; } =
        Count(
            "--generations",
            $"Stop at this generation, counted from the run's start. [without --time: {SearchSettings.DefaultGenerations}]"
        );

    public static Option<TimeSpan?> Time { get; } =
        new("--time")
        {
            Description = "Stop after searching for this long, such as 90s, 10m or 2h.",
            HelpName = "TIME",
            CustomParser = given =>
                ParseTime(Text(given)) ?? Refuse<TimeSpan?>(given, "a time above zero, such as 90s, 10m or 2h"),
        };

    public static Option<int?> Threads { get; } =
        Count("--threads", "Evaluators on this machine. [default: all cores]", MostThreads);

    public static int ThreadCount(ParseResult parsed) => parsed.GetValue(Threads) ?? Environment.ProcessorCount;

    /// <summary>The --set options, followed by those that --algorithm and --islands stand for.</summary>
    public static string[] Sets(ParseResult parsed) =>
        [
            .. StudyOptions.Sets(parsed),
            .. parsed.GetValue(Algorithm) is { } algorithm ? [$"search.algorithm={algorithm}"] : Array.Empty<string>(),
            .. parsed.GetValue(Islands) is { } islands ? [$"search.islands={islands}"] : Array.Empty<string>(),
        ];

    /// <summary>A number with s, m, h or d. Without a unit it is seconds.</summary>
    public static TimeSpan? ParseTime(string text)
    {
        var number = text.TrimEnd("smhdin".ToCharArray());
        var unit = text[number.Length..] switch
        {
            "" or "s" => 1,
            "ms" => 1e-3,
            "m" or "min" => 60,
            "h" => 3600,
            "d" => 86_400,
            _ => 0,
        };
        return
            double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var count)
            && count * unit is > 0 and < 1e9
            ? TimeSpan.FromSeconds(count * unit)
            : null;
    }

    public static Option<int?> Count(string name, string description, int most = 2_000_000_000) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = given =>
                int.TryParse(Text(given), CultureInfo.InvariantCulture, out var count) && count >= 1 && count <= most
                    ? count
                    : Refuse<int?>(given, $"a whole number from 1 to {most:N0}"),
        };

    public static string Text(ArgumentResult given) => given.Tokens[0].Value;

    public static T Refuse<T>(ArgumentResult given, string expected)
    {
        given.AddError($"{((OptionResult)given.Parent!).Option.Name} must be {expected}, not '{Text(given)}'.");
        return default!;
    }
}
