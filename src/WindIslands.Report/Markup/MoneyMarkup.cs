using WindIslands.Farm.Costs;

namespace WindIslands.Report.Markup;

internal static class MoneyMarkup
{
    /// <summary>A sum from <see cref="Money"/> as a tile's figure, with all after the number in small letters.</summary>
    public static Html InTile(string sum)
    {
        var parts = sum.Split(' ', 2);
        return $"{parts[0].Replace('-', '−')}{parts.Skip(1).Select(Html (unit) => $" <small>{unit}</small>")}";
    }
}
