using System.Text;
using Spectre.Console;

namespace WindIslands.Cli.Terminal;

internal static class ConsoleText
{
    /// <summary>The text without control characters, by which a name could move the cursor or set colours.</summary>
    public static string Printable(string text)
    {
        var letters = text.Replace("\r\n", "\n");
        return string.Concat(letters.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));
    }

    /// <summary>The same for a row, which a line break in a name must not end.</summary>
    public static string OneLine(string text) => Printable(text).ReplaceLineEndings(" ");

    /// <summary>The text within so many cells of the screen, ending in an ellipsis where it is cut.</summary>
    public static string Clip(string text, int width)
    {
        if (text.GetCellWidth() <= width)
            return text;
        if (width < 1)
            return "";

        var kept = new StringBuilder();
        var room = width - 1;
        foreach (var rune in text.EnumerateRunes())
        {
            var letter = rune.ToString();
            room -= letter.GetCellWidth();
            if (room < 0)
                break;
            kept.Append(letter);
        }
        return kept.Append('…').ToString();
    }

    /// <summary>Rounds so that a tiny negative number prints as 0, and not as -0.</summary>
    public static double Rounded(double number, int decimals) => Math.Round(number, decimals) + 0.0;
}

/// <summary>Lines for the user. They go to standard error, so that standard output holds the result alone.</summary>
internal static class StandardError
{
    public static void Line(string text) => Console.Error.WriteLine(ConsoleText.Printable(text));

    public static void Note(string text) => Line($"note: {ConsoleText.OneLine(text)}");

    public static void Warning(string text) => Line($"warning: {ConsoleText.OneLine(text)}");

    public static void Error(string text) => Line($"error: {text}");
}
