namespace WindIslands.Farm;

internal static class Plural
{
    /// <summary>A count with its noun, as in "1 island" and "1,024 islands".</summary>
    public static string Of(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
