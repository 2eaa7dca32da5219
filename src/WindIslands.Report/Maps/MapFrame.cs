using System.Text.Json;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Maps;

/// <summary>
/// Puts a north arrow, a scale bar and buttons on a map, with what map.js needs to zoom it. They are HTML, so that they
/// keep their size on a narrow screen.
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
            <div class="map" data-view="{Settings(
                view
            )}"><svg id="{id}" viewBox="0 0 {MapView.Width} {view.Height}" role="img"
            aria-label="{description}">{layers}</svg><svg class="lettering" aria-hidden="true"></svg>
            <span class="north">▲<br>N</span>{ScaleBar(view)}{overlay}<span class="place on-screen"></span>
            <div class="buttons on-screen scripted"><button value="+" title="Zoom in (+)">+</button>
            <button value="-" title="Zoom out (−)">−</button><button value="0" title="Back to the site (0)">Site</button>
            {Html.If(
                view.Whole != view.Opening,
                $"""<button value="a" title="Out to everything (A)">All</button>"""
            )}</div></div>
            """;

    private static string Settings(MapView view) =>
        JsonSerializer.Serialize(
            new
            {
                whole = new
                {
                    x = view.Whole.Min.X,
                    y = view.Whole.Min.Y,
                    width = view.Whole.Size.X,
                },
                scale = view.Scale,
                radius = view.TurbineRadius,
                plane = view.Coordinates.Plane,
                degrees = view.Coordinates.Degrees,
                cameInDegrees = view.Coordinates.CameInDegrees,
            }
        );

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
