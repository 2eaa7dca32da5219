namespace WindIslands.Report.Markup;

/// <summary>Sums in the user's own currency, short enough for a tile or a narrow table.</summary>
internal static class Money
{
    private const double Million = 1e6;

    /// <summary>What a table's sums are divided by, and its heading's word for that.</summary>
    public static (double Unit, string Remark) ScaleFor(double largest) =>
        largest >= 10 * Million ? (Million, ", millions") : (1, "");

    public static Html Short(double sum) =>
        Math.Abs(sum) >= Million
            ? Html.Of($"{sum / Million:#,0.0;−#,0.0} <small>million</small>")
            : $"{sum:#,0;−#,0;0}";

    public static Html Signed(double change) => $"{(change < 0 ? "−" : "+")}{Short(Math.Abs(change))}";
}
