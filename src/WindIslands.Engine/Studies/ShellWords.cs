namespace WindIslands.Engine.Studies;

/// <summary>Command lines that a user can paste into a POSIX shell.</summary>
internal static class ShellWords
{
    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    public static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "-_./:=+,@".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''")}'";
}
