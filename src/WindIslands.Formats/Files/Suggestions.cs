namespace WindIslands.Formats.Files;

/// <summary>Guesses which name a user meant to type.</summary>
internal static class Suggestions
{
    /// <summary>So many wrong letters are forgiven even in a short name; in a long one, half of them are.</summary>
    private const int ForgivenEdits = 2;

    /// <summary>"Did you mean …?" where a known name is close, else the list of them.</summary>
    public static string For(string unknown, IReadOnlyCollection<string> known) =>
        Nearest(unknown, known) is { } name ? $"Did you mean '{name}'?" : $"Use one of {string.Join(", ", known)}.";

    /// <summary>The known name that is most like the unknown one, or null where none is close.</summary>
    public static string? Nearest(string unknown, IEnumerable<string> known)
    {
        var typed = MessageText.Shorten(unknown).ToLowerInvariant();
        if (known.MinBy(EditsTo) is not { } nearest)
            return null;
        return EditsTo(nearest) <= Math.Max(ForgivenEdits, nearest.Length / 2) ? nearest : null;

        int EditsTo(string name) => LevenshteinDistance(typed, name.ToLowerInvariant());
    }

    private static int LevenshteinDistance(string from, string to)
    {
        int[] previous = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (var letter in from)
        {
            var current = new int[previous.Length];
            current[0] = previous[0] + 1;
            for (var i = 1; i < current.Length; i++)
            {
                var byReplacing = previous[i - 1] + (letter == to[i - 1] ? 0 : 1);
                var byAddingOrDropping = Math.Min(previous[i], current[i - 1]) + 1;
                current[i] = Math.Min(byReplacing, byAddingOrDropping);
            }
            previous = current;
        }
        return previous[^1];
    }
}
