using OxyPlot;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Results;
using WindIslands.Report.Markup;
using WindIslands.Report.Wind;

namespace WindIslands.Report.Maps;

/// <summary>The wakes over the site in the prevailing wind, by the study's wake model.</summary>
internal sealed class WakeMap(StoredResult result, EnergyModel model, MapView view)
{
    /// <summary>
    /// The darkest shade, as a share of the free wind. Stopping here keeps visible the faint far wakes, which cost
    /// the energy.
    /// </summary>
    private const double SlowestShare = 0.6;

    /// <summary>In m/s. Shades are shares of the free wind, so a calm has none.</summary>
    private const double LeastSpeed = 0.1;

    /// <summary>Pairs of pixel and turbine to spend: about half a second of one core.</summary>
    private const double PairsToSpend = 2e7;
    private const int LeastColumns = 240;
    private const int MostColumns = 480;

    /// <summary>In radii of a turbine's dot on the layout's map.</summary>
    private const double HubDiameter = 0.7;

    /// <summary>In units of the drawing.</summary>
    private const double LeastHubDiameter = 2;

    /// <summary>From the free wind to the slowest.</summary>
    private static readonly OxyColor[] Shades = Array.ConvertAll(
        ["#f7fbff", "#9ecae1", "#4292c6", "#08519c", "#08306b"],
        OxyColor.Parse
    );

    public Html Figure(SectorTotals prevailing)
    {
        var direction = prevailing.Direction;
        var speed = Math.Max(LeastSpeed, Math.Round(prevailing.MeanSpeed, 1));
        var image = Image(direction, speed);

        Html arrow = $"""<span class="wind"><b style="transform:rotate({direction:0.#}deg)">↓</b> wind</span>""";
        var map = MapFrame.Around(view, "wakes", "Map of the wakes", $"{image}{Outlines()}", arrow);

        var whichLayout = result.Front.Length > 0 ? " in layout 1" : "";
        var rotor = result.Study.OtherTypes is [_, ..] ? $"a rotor of {result.Study.Turbine.Name}" : "a rotor";
        Html caption = $"""
            <div class="legend"><span>{SpeedKey(speed, model.Wind.VariesOverSite)}</span></div>
            <p>What {rotor} would meet{whichLayout}, with the wind from {direction:0.#}° at its mean speed.</p>
            """;
        return Elements.Figure("Wakes in the prevailing wind", map, caption);
    }

    private Html Image(double direction, double speed)
    {
        var layout = result.Layout;
        var affordablePixels = PairsToSpend / (layout.Count + model.Neighbours.Count);
        var bitmap = new GroundBitmap(view, (int)Math.Clamp(Math.Sqrt(affordablePixels), LeastColumns, MostColumns));
        var hubHeight = model.Types[0].Type.HubHeight;
        var shares = bitmap.Sample(places =>
            model.SpeedsAt(layout, direction, speed, Layout.At(places)).Zip(places, ShareOfFreeWind)
        );
        return bitmap.Image(shares.Select(share => (1 - share) / (1 - SlowestShare)), Shades);

        double ShareOfFreeWind(double waked, Point place) =>
            waked / (speed * model.Wind.SpeedUp(place, hubHeight, direction));
    }

    private Html Outlines()
    {
        var site = result.Study.Site;
        var layers = new SiteLayers(site, view);
        var hubDiameter = Math.Max(LeastHubDiameter, HubDiameter * view.TurbineRadius);
        var hubs = layers.Dots("hubs", [.. result.Layout.Positions, .. site.Neighbours.Positions], hubDiameter);
        return $"{layers.Boundary("outline")}{hubs}";
    }

    private static Html SpeedKey(double freeSpeed, bool variesOverSite)
    {
        var ramp = GroundBitmap.Ramp(Shades);
        if (variesOverSite)
            return $"Of the free wind there, 100% {ramp} {SlowestShare:0%} or less";
        return $"Wind speed {freeSpeed:0.0} m/s {ramp} {SlowestShare * freeSpeed:0.0} m/s or less";
    }
}
