using WindIslands.Farm.Energy;
using WindIslands.Formats.Results;
using WindIslands.Report.Charts;
using WindIslands.Report.Markup;
using WindIslands.Report.Wind;

namespace WindIslands.Report.Maps;

/// <summary>The wakes over the site in the prevailing wind.</summary>
internal static class WakeMap
{
    /// <summary>In m/s. Shades are shares of the free wind, so a calm has none.</summary>
    private const double LeastSpeed = 0.1;

    /// <summary>In radii of a turbine's dot on the layout's map.</summary>
    private const double HubDiameter = 0.7;

    /// <summary>In units of the drawing.</summary>
    private const double LeastHubDiameter = 2;

    public static Html Figure(StoredResult result, EnergyModel model, MapView view, SectorTotals prevailing)
    {
        var direction = prevailing.Direction;
        var speed = Math.Max(LeastSpeed, Math.Round(prevailing.MeanSpeed, 1));
        var bitmap = new WakeBitmap(model, result.Layout, view).Draw(direction, speed);

        Html arrow = $"""<span class="wind"><b style="transform:rotate({direction:0.#}deg)">↓</b> wind</span>""";
        var map = MapFrame.Around(view, "wakes", "Map of the wakes", Layers(result, view, bitmap), arrow);

        var whichLayout = result.Front.Length > 0 ? " in layout 1" : "";
        Html caption = $"""
            {SpeedKey(speed)}
            <p>What a rotor would meet{whichLayout}, with the wind from {direction:0.#}° at its mean speed.</p>
            """;
        return Elements.Figure("Wakes in the prevailing wind", map, caption);
    }

    private static Html Layers(StoredResult result, MapView view, byte[] bitmap)
    {
        var site = result.Study.Site;
        var layers = new SiteLayers(site, view);
        var hubDiameter = Math.Max(LeastHubDiameter, HubDiameter * view.TurbineRadius);
        var hubs = layers.Dots("hubs", [.. result.Layout.Positions, .. site.Neighbours.Positions], hubDiameter);
        return $"""
            <image width="{MapView.Width}" height="{view.Height}" preserveAspectRatio="none"
              href="data:image/bmp;base64,{Convert.ToBase64String(bitmap)}"/>
            {layers.Boundary("outline")}{hubs}
            """;
    }

    private static Html SpeedKey(double freeSpeed)
    {
        var shades = string.Join(',', WakeBitmap.Shades.Select(Palette.Css));
        return $"""
            <div class="legend"><span>Wind speed {freeSpeed:0.0} m/s
            <span class="ramp" style="background:linear-gradient(90deg,{shades})"></span>
            {WakeBitmap.SlowestShare * freeSpeed:0.0} m/s or less</span></div>
            """;
    }
}
