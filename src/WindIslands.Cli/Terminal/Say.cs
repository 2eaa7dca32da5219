namespace WindIslands.Cli.Terminal;

/// <summary>Lines for the user. They go to standard error, so that standard output holds the result alone.</summary>
internal static class Say
{
    public static void Line(string text) => Console.Error.WriteLine(Printable(text));

    public static void Note(string text) => Line($"note: {text}");

    public static void Warning(string text) => Line($"warning: {text}");

    public static void Error(string text) => Line($"error: {text}");

    /// <summary>The text without the control characters by which a name could move the cursor or change colours.</summary>
    public static string Printable(string text) =>
        string.Concat(
            text.Replace("\r\n", "\n").Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter)
        );
}
