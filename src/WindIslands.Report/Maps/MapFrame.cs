using WindIslands.Report.Markup;

namespace WindIslands.Report.Maps;

/// <summary>
/// Puts a north arrow and a scale bar on a map. They are HTML, so that they keep their size on a narrow screen.
/// </summary>
internal static class MapFrame
{
    /// <summary>As a share of the map's width.</summary>
    private const double LongestScaleBar = 0.25;

    private const double MetresPerKm = 1000;

    /// <param name="layers">SVG, in the view's units.</param>
    /// <param name="overlay">Further HTML to lay over the map.</param>
    public static Html Around(MapView view, string id, string description, Html layers, Html? overlay = null) =>
        $"""
            <div class="map"><svg id="{id}" viewBox="0 0 {MapView.Width} {view.Height}" role="img"
            aria-label="{description}">{layers}</svg>
            <span class="north">▲<br>N</span>{ScaleBar(view)}{overlay}</div>
            """;

    private static Html ScaleBar(MapView view)
    {
        var metres = RoundedDown(LongestScaleBar * MapView.Width / view.Scale);
        var shareOfWidth = metres * view.Scale / MapView.Width;
        var label = metres >= MetresPerKm ? $"{metres / MetresPerKm:0.#} km" : $"{metres:0.#} m";
        return $"""<span class="scale" style="width:{shareOfWidth:0.00%}">{label}</span>""";
    }

    /// <summary>To 1, 2 or 5 times a power of ten.</summary>
    private static double RoundedDown(double length)
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10(length)));
        var leadingDigit = (length / decade) switch
        {
            >= 5 => 5,
            >= 2 => 2,
            _ => 1,
        };
        return decade * leadingDigit;
    }
}
