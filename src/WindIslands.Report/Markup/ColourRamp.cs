namespace WindIslands.Report.Markup;

/// <summary>The style sheet's colours c0 to c8, from light to dark.</summary>
internal static class ColourRamp
{
    public const int Steps = 9;

    public static string CssClass(int step) => $"c{step}";

    public static Html Swatches() => $"""<span class="ramp">{Enumerable.Range(0, Steps).Select(Swatch)}</span>""";

    private static Html Swatch(int step) => $"""<i class="{CssClass(step)}"></i>""";
}
