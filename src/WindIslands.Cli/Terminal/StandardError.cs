namespace WindIslands.Cli.Terminal;

/// <summary>Lines for the user. They go to standard error, so that standard output holds the result alone.</summary>
internal static class StandardError
{
    public static void Line(string text) => Console.Error.WriteLine(ConsoleText.Printable(text));

    public static void Note(string text) => Line($"note: {text}");

    public static void Warning(string text) => Line($"warning: {text}");

    public static void Error(string text) => Line($"error: {text}");
}
