namespace WindIslands.Formats.Files;

/// <summary>Pieces of messages about the user's text.</summary>
internal static class Wording
{
    public static string Short(string text, int length = 60) =>
        (text.Length > length ? text[..length] + "…" : text).ReplaceLineEndings(" ");

    public static string Quoted(IEnumerable<string> names) =>
        Short(string.Join(", ", names.Select(name => $"'{Short(name)}'")), 400);

    /// <summary>"Did you mean …?" where a known name is close, else the list of them.</summary>
    public static string Suggest(string unknown, IReadOnlyCollection<string> known) =>
        Nearest(unknown, known) is { } name ? $"Did you mean '{name}'?" : $"Use one of {string.Join(", ", known)}.";

    public static string? Nearest(string unknown, IEnumerable<string> known)
    {
        var typed = Short(unknown).ToLowerInvariant();
        var nearest = known.MinBy(name => Distance(typed, name.ToLowerInvariant()));
        return nearest is not null && Distance(typed, nearest.ToLowerInvariant()) <= Math.Max(2, nearest.Length / 2)
            ? nearest
            : null;
    }

    /// <summary>Levenshtein's edit distance.</summary>
    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (var letter in a)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= b.Length; j++)
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == b[j - 1] ? 0 : 1))
                );
        }
        return row[^1];
    }
}
