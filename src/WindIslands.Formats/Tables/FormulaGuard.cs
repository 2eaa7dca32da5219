namespace WindIslands.Formats.Tables;

/// <summary>The leading apostrophe that keeps a spreadsheet from taking a cell's text for a formula.</summary>
internal static class FormulaGuard
{
    private const char Apostrophe = '\'';

    public static string Add(string text) => LooksLikeFormula(text) ? Apostrophe + text : text;

    public static string Remove(string cell) =>
        cell.StartsWith(Apostrophe) && LooksLikeFormula(cell[1..]) ? cell[1..] : cell;

    private static bool LooksLikeFormula(string text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..];
}
