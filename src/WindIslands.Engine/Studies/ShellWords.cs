namespace WindIslands.Engine.Studies;

/// <summary>Command lines that a user can paste into a POSIX shell.</summary>
internal static class ShellWords
{
    private const string PlainPunctuation = "-_./:=+,@";

    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    public static string Quote(string word)
    {
        var isPlain = word.Length > 0 && word.All(IsPlain);
        return isPlain ? word : $"'{word.Replace("'", @"'\''")}'";
    }

    private static bool IsPlain(char letter) => char.IsLetterOrDigit(letter) || PlainPunctuation.Contains(letter);
}
