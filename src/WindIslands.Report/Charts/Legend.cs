using OxyPlot;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Charts;

internal static class Legend
{
    public static Html Of(params IEnumerable<(OxyColor Colour, string Label)> keys) =>
        $"""<div class="legend">{keys.Select(Key)}</div>""";

    private static Html Key((OxyColor Colour, string Label) key) =>
        $"""<span><i style="background:{Palette.Css(key.Colour)}"></i>{key.Label}</span>""";
}
