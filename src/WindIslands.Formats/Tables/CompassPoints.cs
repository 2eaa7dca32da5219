namespace WindIslands.Formats.Tables;

internal static class CompassPoints
{
    private static readonly string[] Clockwise = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".Split(' ');

    /// <summary>The degrees of a compass point, abbreviated or in full. Null for any other text.</summary>
    public static double? Degrees(string text)
    {
        var letters = string.Concat(text.ToUpperInvariant().Where(letter => letter is not (' ' or '-')));
        var abbreviation = letters
            .Replace("NORTH", "N")
            .Replace("EAST", "E")
            .Replace("SOUTH", "S")
            .Replace("WEST", "W");
        var index = Array.IndexOf(Clockwise, abbreviation);
        return index < 0 ? null : index * 360.0 / Clockwise.Length;
    }
}
