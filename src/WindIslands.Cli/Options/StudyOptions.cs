using System.CommandLine;

namespace WindIslands.Cli.Options;

/// <summary>What every command that reads a study takes.</summary>
internal static class StudyOptions
{
    public static Argument<string> Study { get; } =
        new("STUDY")
        {
            Description = "A study file, a windIO wind_energy_system file, or the name of a built-in case.",
        };

    public static Option<string[]> Set { get; } =
        new("--set")
        {
            Description = "Override a study key, such as wake.k=0.05. VALUE is YAML. Repeatable.",
            HelpName = "KEY=VALUE",
        };

    public static Option<bool> Json { get; } =
        new("--json") { Description = "Print the result as one JSON object, and nothing else." };

    public static string[] Overrides(ParseResult parsed) => parsed.GetValue(Set) ?? [];
}
