namespace WindIslands.Farm;

internal static class Plural
{
    /// <summary>A count with its noun, as in "1 island" and "1,024 islands".</summary>
    public static string Of(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>As in "A, B, C and 4 more".</summary>
    public static string FirstFew(string[] names) =>
        Listed(names[..Math.Min(3, names.Length)], names.Length, ", ", " and ");

    /// <summary>Some of so many clauses, as in "A is late; B is lost; and 4 more".</summary>
    public static string Clauses(string[] told, int all) => Listed(told, all, "; ", "; and ");

    private static string Listed(string[] told, int all, string separator, string beforeRest) =>
        string.Join(separator, told) + (all > told.Length ? $"{beforeRest}{all - told.Length} more" : "");
}
