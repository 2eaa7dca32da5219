using System.Text.Json;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;

namespace WindIslands.Report;

/// <summary>The site with its turbines, coloured by wake loss on one scale for all the layouts of a front.</summary>
internal sealed class LayoutMap
{
    /// <summary>The classes c0 to c8 of the style sheet.</summary>
    private const int Colours = 9;

    private readonly StoredResult _result;
    private readonly MapView _view;
    private readonly double _grossMwh,
        _leastLoss,
        _lossSpan;

    public LayoutMap(StoredResult result, MapView view)
    {
        (_result, _view) = (result, view);
        _grossMwh = result.Headline.Aep.GrossMwh / result.Headline.Layout.Length;
        double[] losses =
        [
            .. result
                .Front.SelectMany(member => member.PerTurbineMwh)
                .Concat(result.Headline.Aep.PerTurbineMwh)
                .Select(Loss),
        ];
        (_leastLoss, _lossSpan) = (losses.Min(), Math.Max(0.001, losses.Max() - losses.Min()));
    }

    public Html Figure()
    {
        var (site, radius) = (_result.Study.Site, _view.TurbineRadius);
        var starting = _result.Headline.StartingMwh is null ? [] : _result.Study.Layout!.Positions;
        var rings = starting
            .Select(_view.ToDrawing)
            .Select(p => Html.Of($"""<circle cx="{p.X:0.#}" cy="{p.Y:0.#}" r="{0.75 * radius:0.#}"/>"""));
        var map = _view.Frame(
            "map",
            "Map of the layout",
            $"""
            {_view.Boundary("site")}{_view.Exclusions()}{_view.Grid()}{_view.Dots(
                "neighbours",
                site.Neighbours,
                1.4 * radius
            )}
            <g id="starting">{rings}</g><g id="turbines">{_result.Headline.Layout.Select(Turbine)}</g>
            """
        );
        var toggle = Html.Of(
            $"""<label><i class="ring"></i>Your layout <input type="checkbox" id="show-starting" checked></label>"""
        );
        return Html.Figure(
            "Turbines by wake loss",
            map,
            $"""
            <div class="legend"><span>Wake loss {_leastLoss:0.0%}
            <span class="ramp">{Enumerable.Range(0, Colours).Select(colour =>
                Html.Of($"<i class=\"c{colour}\"></i>")
            )}</span>
            {_leastLoss + _lossSpan:0.0%}</span>{Html.If(starting.Length > 0, toggle)}
            {Key(site.Boundary.Length > 0, "site", "Site")}{Key(site.Exclusions.Length > 0, "exclusions", "Excluded")}
            {Key(site.Neighbours.Length > 0, "neighbours", "Neighbours")}{Key(
                _view.ShowsGrid,
                "grid",
                "Grid points"
            )}</div>
            <p id="readout" class="on-screen">Point at a turbine for its figures.</p>
            """
        );
    }

    /// <summary>What the page's script needs to draw any member: for each turbine, metres east and south of the corner, and MWh.</summary>
    public Html FrontData() =>
        Html.Trusted(
            JsonSerializer.Serialize(
                new
                {
                    west = Math.Round(_view.NorthWest.X),
                    north = Math.Round(_view.NorthWest.Y),
                    scale = _view.Scale,
                    radius = Math.Round(_view.TurbineRadius, 1),
                    gross = _grossMwh,
                    leastLoss = _leastLoss,
                    lossSpan = _lossSpan,
                    colours = Colours,
                    members = _result.Front.Select(member =>
                        member.Layout.SelectMany(
                            (at, i) =>
                                new[]
                                {
                                    Math.Round(at.X) - Math.Round(_view.NorthWest.X),
                                    Math.Round(_view.NorthWest.Y) - Math.Round(at.Y),
                                    Math.Round(member.PerTurbineMwh[i], 1),
                                }
                        )
                    ),
                }
            )
        );

    private static Html? Key(bool isShown, string cssClass, string label) =>
        Html.If(isShown, $"""<span><i class="{cssClass}"></i>{label}</span>""");

    private double Loss(double mwh) => _grossMwh > 0 ? Math.Round(1 - mwh / _grossMwh, 9) + 0.0 : 0;

    private Html Turbine(Point at, int i)
    {
        var (drawn, mwh) = (_view.ToDrawing(at), _result.Headline.Aep.PerTurbineMwh[i]);
        var colour = Math.Min(Colours - 1, (int)((Loss(mwh) - _leastLoss) / _lossSpan * Colours));
        Html figures =
            $"{_result.Headline.NameOf(i)}: {mwh:N0} MWh, wake loss {Loss(mwh):0.0%}, x {at.X:0}, y {at.Y:0}";
        return $"""<circle class="c{colour}" cx="{drawn.X:0.#}" cy="{drawn.Y:0.#}" r="{_view.TurbineRadius:0.#}"><title>{figures}</title></circle>""";
    }
}
