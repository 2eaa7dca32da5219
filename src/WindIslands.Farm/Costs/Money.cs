using System.Globalization;
using WindIslands.Farm.Settings;

namespace WindIslands.Farm.Costs;

/// <summary>Writes sums as people do: 1,644 M EUR, 83.18 EUR/MWh or 22.0888, and never with an exponent.</summary>
/// <param name="Currency">The user's own label, if any.</param>
internal sealed record Money(string? Currency) : IStudyPart
{
    /// <summary>Significant digits, enough to tell apart two sums that are compared.</summary>
    public const int FineDigits = 6;

    private const int UsualDigits = 4;
    private const double Million = 1e6;

    public static string Key => "money";

    public static Money Unlabelled { get; } = new(Currency: null);

    /// <summary>A sum without its currency. Below a million it keeps its digits.</summary>
    /// <param name="digits">The significant ones of a sum in millions.</param>
    public static string Figure(double sum, int digits = UsualDigits) =>
        Math.Abs(sum) >= Million ? $"{Rounded(sum / Million, digits)} M" : Rounded(sum, FineDigits);

    public string Sum(double sum, int digits = UsualDigits) => Labelled(Figure(sum, digits));

    public string Change(double sum) => (sum > 0 ? "+" : "") + Sum(sum);

    public string PerMwh(double price) => string.Create(CultureInfo.InvariantCulture, $"{price:N2} {Per("MWh")}");

    /// <summary>The unit of a price.</summary>
    public string Per(string unit) => Currency is null ? $"per {unit}" : $"{Currency}/{unit}";

    /// <summary>What a table's sums are divided by, and the end of its heading, which says so.</summary>
    public (double Unit, string Remark) ScaleFor(double largest) =>
        largest >= 10 * Million
            ? (Million, Currency is null ? ", millions" : $", M {Currency}")
            : (1, Currency is null ? "" : $", {Currency}");

    private string Labelled(string figure) => Currency is null ? figure : $"{figure} {Currency}";

    /// <summary>Whole units are never rounded away, and from ten thousand on there are no parts of one.</summary>
    private static string Rounded(double value, int digits)
    {
        var culture = CultureInfo.InvariantCulture;
        return Math.Abs(value) >= Math.Min(Portable.Pow(10, digits - 1), 10_000)
            ? value.ToString("N0", culture)
            : double.Parse(value.ToString($"G{digits}", culture), culture).ToString("#,0.############", culture);
    }
}
