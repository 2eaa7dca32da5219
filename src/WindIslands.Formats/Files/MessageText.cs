namespace WindIslands.Formats.Files;

/// <summary>Fits text that came from outside into one line of a message.</summary>
internal static class MessageText
{
    public const int WordLength = 60;
    public const int SentenceLength = 200;
    public const int ListLength = 400;

    public static string Shorten(string text, int length = WordLength)
    {
        var start = text.Length > length ? text[..length] + "…" : text;
        return start.ReplaceLineEndings(" ");
    }

    public static string Quoted(IEnumerable<string> names) =>
        Shorten(string.Join(", ", names.Select(name => $"'{Shorten(name)}'")), ListLength);
}
