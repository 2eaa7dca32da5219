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

        int EditsTo(string name) => Fastenshtein.Levenshtein.Distance(typed, name.ToLowerInvariant());
    }
}
