using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using WindIslands.Engine.Runs;

namespace WindIslands.Cli.Options;

/// <summary>Reads the values of options, and refuses a bad one by saying what was expected.</summary>
internal static class OptionValues
{
    private const double SecondsPerMinute = 60;
    private const double SecondsPerHour = 60 * SecondsPerMinute;
    private const double SecondsPerDay = 24 * SecondsPerHour;

    /// <summary>A number with no unit is in seconds.</summary>
    private static readonly Dictionary<string, double> SecondsPerUnit = new()
    {
        [""] = 1,
        ["ms"] = 1e-3,
        ["s"] = 1,
        ["m"] = SecondsPerMinute,
        ["min"] = SecondsPerMinute,
        ["h"] = SecondsPerHour,
        ["d"] = SecondsPerDay,
    };

    public static Option<int?> CountOption(string name, string description, int most, int least = 1) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = given =>
                ParseCount(Text(given), least, most)
                ?? Refuse<int?>(given, $"a whole number from {least} to {most:N0}"),
        };

    /// <returns>Null unless the text is a time above zero, such as 90s or 1.5h.</returns>
    public static TimeSpan? ParseTime(string text)
    {
        var digits = text.TrimEnd([.. SecondsPerUnit.Keys.SelectMany(unit => unit)]);
        if (!SecondsPerUnit.TryGetValue(text[digits.Length..], out var secondsPerUnit))
            return null;
        var seconds = ParseNumber(digits) * secondsPerUnit;
        return seconds is > 0 and < RunBounds.Seconds ? TimeSpan.FromSeconds(seconds.Value) : null;
    }

    public static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    public static string Text(ArgumentResult given) => given.Tokens[0].Value;

    /// <summary>Makes the command line a usage error, so the value that this returns is never used.</summary>
    public static T Refuse<T>(ArgumentResult given, string expected, string? text = null)
    {
        var option = ((OptionResult)given.Parent!).Option;
        given.AddError($"{option.Name} must be {expected}, not '{text ?? Text(given)}'.");
        return default!;
    }

    /// <summary>For an option that may be repeated.</summary>
    public static T[] ParseEach<T>(ArgumentResult given, Func<string, T?> parse, string expected) =>
        [.. given.Tokens.Select(token => parse(token.Value) ?? Refuse<T>(given, expected, token.Value))];

    private static int? ParseCount(string text, int least, int most) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count >= least && count <= most
            ? count
            : null;
}
