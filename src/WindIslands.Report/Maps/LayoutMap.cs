using System.Text.Json;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Maps;

/// <summary>The site with its turbines, coloured by wake loss, and the user's own layout as rings.</summary>
internal sealed class LayoutMap(StoredResult result, MapView view)
{
    // In radii of a turbine's dot.
    private const double StartingRingRadius = 0.75;
    private const double NeighbourSide = 1.4;

    private readonly Site _site = result.Study.Site;
    private readonly SiteLayers _layers = new(result.Study.Site, view);
    private readonly LossScale _losses = new(result);

    /// <summary>The user's layout, where the result is another.</summary>
    private Point[] StartingPositions =>
        result.Headline.StartingAepMwh is null ? [] : [.. result.Study.Layout!.Turbines.Positions];

    public Html Figure()
    {
        var neighbours = _layers.Dots(
            "neighbours",
            [.. _site.Neighbours.Positions],
            NeighbourSide * view.TurbineRadius
        );
        var rings = StartingPositions.Select(StartingRing);
        var turbines = result.Headline.PerTurbine.Select(TurbineDot);
        Html layers = $"""
            {_layers.Boundary("site")}{_layers.Exclusions()}{_layers.Grid()}{neighbours}
            <g id="starting">{rings}</g><g id="turbines">{turbines}</g>
            """;
        var map = MapFrame.Around(view, "map", "Map of the layout", layers);
        return Elements.Figure("Turbines by wake loss", map, Caption());
    }

    /// <summary>JSON with what report.js needs to draw any member of the front. It holds numbers alone.</summary>
    public Html FrontData()
    {
        var west = Math.Round(view.NorthWest.X);
        var north = Math.Round(view.NorthWest.Y);
        var data = new
        {
            west,
            north,
            scale = view.Scale,
            radius = Math.Round(view.TurbineRadius, 1),
            gross = _losses.GrossMwhPerTurbine,
            leastLoss = _losses.Least,
            lossSpan = _losses.Span,
            colours = ColourRamp.Steps,
            members = result.Front.Select(member => member.Turbines.SelectMany(EastSouthAndMwh)),
        };
        return Html.Trusted(JsonSerializer.Serialize(data));

        // Whole metres from the corner keep the page small.
        double[] EastSouthAndMwh(TurbineEntry turbine) =>
            [Math.Round(turbine.X) - west, north - Math.Round(turbine.Y), Math.Round(turbine.AepMwh, 1)];
    }

    private Html Caption()
    {
        var startingToggle = Html.If(
            StartingPositions.Length > 0,
            $"""<label><i class="ring"></i>Your layout <input type="checkbox" id="show-starting" checked></label>"""
        );
        var boundary = Html.If(_site.Boundary.Length > 0, Elements.LegendKey("site", "Site"));
        var exclusions = Html.If(_site.Exclusions.Length > 0, Elements.LegendKey("exclusions", "Excluded"));
        var neighbours = Html.If(_site.Neighbours.Count > 0, Elements.LegendKey("neighbours", "Neighbours"));
        var grid = Html.If(_layers.ShowsGrid, Elements.LegendKey("grid", "Grid points"));
        return $"""
            <div class="legend">{_losses.Key()}{startingToggle}
            {boundary}{exclusions}
            {neighbours}{grid}</div>
            <p id="readout" class="on-screen">Point at a turbine for its figures.</p>
            """;
    }

    private Html StartingRing(Point position) =>
        $"<circle {Circle(position, StartingRingRadius * view.TurbineRadius)}/>";

    private Html TurbineDot(TurbineEntry turbine)
    {
        Html energy = $"{turbine.AepMwh:N0} MWh, wake loss {_losses.LossOf(turbine):0.0%}";
        Html title = $"<title>{turbine.Name}: {energy}, x {turbine.X:0}, y {turbine.Y:0}</title>";
        var circle = Circle(turbine.Position, view.TurbineRadius);
        return $"""<circle class="{_losses.CssClassOf(turbine)}" {circle}>{title}</circle>""";
    }

    /// <summary>The attributes that place an SVG circle.</summary>
    private Html Circle(Point position, double radius)
    {
        var centre = view.ToDrawing(position);
        return $"cx=\"{centre.X:0.#}\" cy=\"{centre.Y:0.#}\" r=\"{radius:0.#}\"";
    }
}
