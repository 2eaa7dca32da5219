using System.Text.Json;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;
using WindIslands.Report.Markup;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Maps;

/// <summary>The site with its turbines, coloured by wake loss, and the user's own layout as rings.</summary>
internal sealed class LayoutMap(StoredResult result, MapView view, TopicReport[] topics)
{
    // In radii of a turbine's dot.
    private const double StartingRingRadius = 0.75;
    private const double NeighbourSide = 1.4;
    private const double BuiltDot = 0.8;

    private readonly Site _site = result.Study.Site;
    private readonly SiteLayers _layers = new(result.Study.Site, view);
    private readonly LossScale _losses = new(result);
    private readonly TypeMarks? _marks = result.Study.OtherTypes is [_, ..]
        ? new(result.Study.Types(), view.TurbineRadius)
        : null;
    private readonly Backdrop? _backdrop = Backdrop.OfDepth(result.Study.Site, view)
        ?? Backdrop.OfWind(result.Study, view)
        ?? Backdrop.OfGround(result.Study, view);

    /// <summary>The user's layout, where the result is another.</summary>
    private Point[] StartingPositions =>
        result.Headline.StartingAepMwh is null ? [] : [.. result.Study.Layout!.Turbines.Positions];

    private IEnumerable<House> Houses => topics.SelectMany(topic => topic.Houses);

    public Html Figure()
    {
        var rings = StartingPositions.Select(StartingRing);
        var turbines = result.Headline.PerTurbine.Zip(result.Layout, (entry, turbine) =>
            TurbineDot(entry, turbine.Type)
        );
        var drawn = Array.ConvertAll(topics, topic => topic.Layers(view));
        Html layers = $"""
            {_backdrop?.Image}{_layers.Boundary(_backdrop is null ? "site" : "outline")}
            {_layers.Exclusions()}{drawn.Select(each =>
                each.OnGround
            )}{DepthLimit()}{_layers.Grid()}{Neighbours()}
            <g id="of-headline">{drawn.Select(each => each.OfHeadline)}</g>
            <g id="starting">{rings}</g>{drawn.Select(each => each.Marks)}{HouseMarks.Of(Houses, view)}<g id="turbines">{turbines}</g>{Built()}
            """;
        var map = MapFrame.Around(view, "map", "Map of the layout", layers);
        return Elements.Figure("Turbines by wake loss", map, Caption());
    }

    /// <summary>
    /// JSON with what report.js needs to draw any member of the front. The serializer escapes what HTML would read.
    /// </summary>
    public Html FrontData()
    {
        var frame = result.Study.Frame;
        var corner = frame.ToMap(view.NorthWest);
        var (west, north) = (Math.Round(corner.X), Math.Round(corner.Y));
        var (origin, east, south) = (Drawn(0, 0), Drawn(1, 0) - Drawn(0, 0), Drawn(0, 1) - Drawn(0, 0));
        var data = new
        {
            west,
            north,
            toDrawing = new[] { east.X, east.Y, south.X, south.Y, origin.X, origin.Y },
            radius = Math.Round(view.TurbineRadius, 1),
            marks = _marks?.Paths,
            types = _marks is null ? null : result.Study.Types().Select(type => type.Name),
            leastLoss = _losses.Least,
            lossSpan = _losses.Span,
            colours = ColourRamp.Steps,
            networks = topics.Select(topic => topic.Networks(view)).FirstOrDefault(networks => networks is not null),
            names = result.Front.Select(NamesOf),
            members = result.Front.Select(member =>
                member
                    .Turbines.Zip(TurbineEntry.LayoutOf(member.Turbines, result.Study), Numbers)
                    .SelectMany(numbers => numbers)
            ),
        };
        return Html.Trusted(JsonSerializer.Serialize(data));

        Point Drawn(double toEast, double toSouth) =>
            view.ToDrawing(frame.FromMap(new(west + toEast, north - toSouth)));

        // Whole coordinates from the corner keep the page small.
        double[] Numbers(TurbineEntry entry, Turbine turbine) =>
            [
                Math.Round(entry.X) - west,
                north - Math.Round(entry.Y),
                Math.Round(entry.AepMwh),
                Math.Round(entry.WakeLoss * 1000),
                .. _marks is null ? [] : new double[] { turbine.Type },
            ];
    }

    /// <summary>Null where they are only numbered.</summary>
    private static IEnumerable<string>? NamesOf(FrontMember member) =>
        member.Turbines.Index().All(each => each.Item.Name == $"T{each.Index + 1}")
            ? null
            : member.Turbines.Select(turbine => turbine.Name);

    private Html Caption()
    {
        var startingToggle = Html.If(
            StartingPositions.Length > 0,
            $"""<label><i class="ring"></i>Your layout <input type="checkbox" id="show-starting" checked></label>"""
        );
        var boundary = Html.If(_site.Boundary.Length > 0, Elements.LegendKey("site", "Site"));
        var exclusions = Html.If(_site.Exclusions.Length > 0, Elements.LegendKey("exclusions", "Excluded"));
        var neighbours = Html.If(_site.Neighbours.Count > 0, Elements.LegendKey("neighbours", "Neighbours"));
        var shownTypes = result
            .Front.Select(member => TurbineEntry.LayoutOf(member.Turbines, result.Study))
            .Append(result.Layout)
            .Append(_site.Neighbours);
        var types = _marks is null
            ? []
            : shownTypes
                .SelectMany(layout => layout)
                .Select(turbine => turbine.Type)
                .Distinct()
                .Order()
                .Select(_marks.Key);
        var grid = Html.If(_layers.ShowsGrid, Elements.LegendKey("grid", "Grid points"));
        var built = Html.If(result.Study.Built is not null, Elements.LegendKey("built", "Built"));
        var houses = Html.If(Houses.Any(), Elements.LegendKey("house", "Receptor"));
        var tooDeep = Html.If(_site.MaxDepth is not null, Elements.LegendKey("too-deep", $"{_site.MaxDepth} m deep"));
        return $"""
            <div class="legend">{_losses.Key()}{startingToggle}
            {boundary}{exclusions}
            {neighbours}{grid}{types}{built}{tooDeep}{houses}{topics.Select(topic => topic.Keys)}{_backdrop?.Key}</div>
            <p id="readout" class="on-screen scripted">Point at a turbine for its figures. Drag to move the map.
            Pinch to zoom it, or click it and then scroll.</p>
            """;
    }

    private Html? DepthLimit() =>
        _site is { Depth: { } grid, MaxDepth: { } most }
            ? Html.Of($"""<path class="too-deep" d="{ContourLines.Of(view, grid.At, [most])[0]}"/>""")
            : null;

    /// <summary>A dot on each, which stays when another member of a front is drawn.</summary>
    private Html? Built() =>
        result.Study.Built is { } built
            ? _layers.Dots("built", built.Turbines.Positions, BuiltDot * view.TurbineRadius)
            : null;

    private Html StartingRing(Point position) =>
        $"<circle {Circle(position, StartingRingRadius * view.TurbineRadius)}/>";

    private Html Neighbours()
    {
        if (_marks is null)
            return _layers.Dots("neighbours", _site.Neighbours.Positions, NeighbourSide * view.TurbineRadius);
        return $"""<path class="neighbours" d="{_site.Neighbours.Select(Mark)}"/>""";
    }

    private Html TurbineDot(TurbineEntry turbine, int type)
    {
        var name = _marks is null ? turbine.Name : $"{turbine.Name} ({turbine.Type})";
        Html energy = $"{turbine.AepMwh:N0} MWh, wake loss {turbine.WakeLoss:0.0%}";
        Html title = $"<title>{name}: {energy}, x {turbine.X:0}, y {turbine.Y:0}</title>";
        var (colour, position) = (_losses.CssClassOf(turbine), result.Study.Frame.FromMap(turbine.Position));
        if (_marks is null)
            return $"""<circle class="{colour}" data-name="{turbine.Name}" {Circle(position, view.TurbineRadius)}>{title}</circle>""";
        return $"""<path class="{colour}" data-name="{turbine.Name}" d="{Mark(new(position, type))}">{title}</path>""";
    }

    private Html Mark(Turbine turbine)
    {
        var centre = view.ToDrawing(turbine.Position);
        return $"M{centre.X:0.##} {centre.Y:0.##}{_marks!.Paths[turbine.Type]}";
    }

    /// <summary>The attributes that place an SVG circle.</summary>
    private Html Circle(Point position, double radius)
    {
        var centre = view.ToDrawing(position);
        return $"cx=\"{centre.X:0.##}\" cy=\"{centre.Y:0.##}\" r=\"{radius:0.#}\"";
    }
}
