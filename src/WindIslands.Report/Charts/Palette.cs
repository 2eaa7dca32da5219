using OxyPlot;

namespace WindIslands.Report.Charts;

internal static class Palette
{
    /// <summary>Okabe and Ito's, which colour-blind readers can tell apart, with grey for their black.</summary>
    public static OxyColor[] Series { get; } =
        Array.ConvertAll(
            ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#777777", "#d9cc2b"],
            OxyColor.Parse
        );

    public static OxyColor Blue => Series[0];

    public static OxyColor Orange => Series[1];

    public static OxyColor Text { get; } = OxyColor.Parse("#44515e");

    public static OxyColor Axis { get; } = OxyColor.Parse("#9aa7b3");

    public static OxyColor Gridline { get; } = OxyColor.Parse("#e6ebf0");

    public static OxyColor DashedLine { get; } = OxyColor.Parse("#b4bec8");

    public static string Css(OxyColor colour) => $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";
}
