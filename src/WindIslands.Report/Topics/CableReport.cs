using WindIslands.Farm;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Cables;
using WindIslands.Formats.Results;
using WindIslands.Formats.Topics;
using WindIslands.Report.Maps;
using WindIslands.Report.Markup;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Topics;

/// <summary>A farm's array cables by type, its substations, and what holds the cables in.</summary>
internal sealed class CableReport(StoredResult result, CableRules rules) : TopicReport
{
    /// <summary>The style sheet has so many strokes, k0 and on, from the thinnest up.</summary>
    private const int Strokes = 5;

    /// <summary>In radii of a turbine's dot.</summary>
    private const double SubstationReach = 1.3;

    /// <summary>In units of the drawing.</summary>
    private const double LeastSubstationReach = 5;

    private const double MetresPerKm = 1000;

    private readonly CableEntry[] _cables = result.Headline.Field<CableEntry[]>(CableRules.Key) ?? [];
    private readonly SubstationEntry[] _substations = result.Headline.Field<SubstationEntry[]>(
        CableTopic.SubstationsField
    ) ?? [];

    private readonly CrossingEntry[] _crossings = result.Headline.Field<CrossingEntry[]>(CableTopic.CrossingsField)
        ?? [];
    private readonly LineCrossings? _lines = LineCrossings.Of(result.Study.Site);

    /// <summary>Indices of the types, from the one that carries least.</summary>
    private readonly int[] _byCapacity =
    [
        .. Enumerable.Range(0, rules.Types.Length).OrderBy(type => rules.Types[type].Mw ?? rules.Types[type].Turbines),
    ];

    public override Html Section =>
        _crossings is []
            ? (Html)$"""<section class="whole"><h2>Cables</h2>{ByType()}</section>"""
            : $"""<section><h2>Cables</h2><div class="pair">{ByType()}{Crossings()}</div></section>""";

    public override IEnumerable<Point> Places => _cables.SelectMany(PathOf);

    public override IEnumerable<Point> Surroundings => rules.Landfall is { } shore ? [shore.Position] : [];

    public override Html Keys => Legend();

    public static TopicReport? Of(StoredResult result) =>
        result.Study.Part<CableRules>() is { } rules ? new CableReport(result, rules) : null;

    public override MapLayers Layers(MapView view) =>
        new(OnGround: Limits(new(result.Study.Site, view)), Marks: Network(view));

    public override IEnumerable<string[]> Networks(MapView view) =>
        result.Front.Select(member => StrokesOf(member, view));

    private Html ByType()
    {
        var headline = result.Headline;
        var isPriced = !rules.Types.All(CableTypeReader.IsUnpriced);
        var (unit, remark) = result.Study.Money().ScaleFor(headline.Cost ?? _cables.Sum(cable => cable.Cost));
        var byType = _cables.ToLookup(cable => cable.Type);
        Html?[][] rows =
        [
            .. rules.Types.Select(type => Row($"{type.Name}", [.. byType[type.Name]])),
            Row($"<b>All</b>", _cables),
        ];
        var table = Elements.Table(["Type", "Cables", "km", isPriced ? $"Cost{remark}" : null], rows);

        var served = _substations.Select(one =>
            Html.Of($"{one.Name} takes {Plural.Of(one.Turbines, "turbine")} on {Plural.Of(one.Feeders, "feeder")}. ")
        );
        var own = Html.If(
            headline.StartingCableMetres is not null,
            $"Your design has {headline.StartingCableMetres / MetresPerKm:N1} km. "
        );
        var landfall = headline.Field<LandfallEntry>(CableTopic.LandfallField);
        var export = Html.If(
            landfall is not null,
            $"Beside these, {landfall?.ExportMetres / MetresPerKm:N1} km of export cable run straight to the landfall. "
        );
        var outside = Html.If(
            headline.Field<bool>(CableTopic.LeavesBoundaryField),
            $"Cables cannot keep inside the boundary, and were allowed outside it where they must."
        );
        return Elements.Figure("Array cables by type", table, $"<p>{served}{own}{export}{outside}</p>");

        Html?[] Row(Html name, CableEntry[] some) =>
            [
                name,
                $"{some.Length:N0}",
                $"{some.Sum(cable => cable.Metres) / MetresPerKm:N1}",
                Html.If(isPriced, $"{some.Sum(cable => cable.Cost) / unit:N2}"),
            ];
    }

    private Html Crossings()
    {
        var rows = _crossings.Select(one =>
            (Html?[])[$"{one.Cable}", $"{one.Crosses}", $"{one.X:0}", $"{one.Y:0}", $"{one.AngleDeg:0}°"]
        );
        return Elements.Figure(
            "Crossings",
            Elements.Table(["Cable from", "Crosses", "x", "y", "Angle"], rows),
            $"<p>Where cables cross a line among the exclusions. Each is marked on the map, and none is priced.</p>"
        );
    }

    private Point[] PathOf(CableEntry cable) => Array.ConvertAll(cable.Points, result.Study.Frame.FromMap);

    /// <summary>Obstacles are hatched, since they often lie on an exclusion.</summary>
    private Html Limits(SiteLayers shapes) =>
        $"""
            <pattern id="hatch" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
            <rect width="1.5" height="5"/></pattern>
            {shapes.Outlines("cable-area", rules.Area ?? [])}{shapes.Zones("obstacles", rules.Obstacles)}
            """;

    /// <summary>A path for each type, the export cables, the crossings and the substations. report.js redraws them for a front's member.</summary>
    private Html Network(MapView view)
    {
        var strokes = StrokesOf(
            _cables.Select(cable => (Array.FindIndex(rules.Types, type => type.Name == cable.Type), PathOf(cable))),
            _substations.Select(substation => result.Study.Frame.FromMap(substation.Position)),
            view
        );
        var lines = _byCapacity.Select(
            (type, rank) =>
                Html.Of(
                    $"""<path class="cable {StrokeOf(rank)}" d="{strokes[rank]}"><title>{rules.Types[type].Name}</title></path>"""
                )
        );
        var export = Html.If(
            rules.Landfall is not null,
            $"""<path class="export" d="{strokes[^3]}"><title>Export cable to the landfall</title></path>"""
        );
        var names = string.Join(", ", _substations.Select(substation => substation.Name));
        Html crossings = $"""<path class="crossing" d="{strokes[^2]}"><title>Crossing</title></path>""";
        Html marks = $"""<path class="substation" d="{strokes[^1]}"><title>Substation {names}</title></path>""";
        return $"""<g id="network">{lines}{export}{crossings}{marks}</g>""";
    }

    /// <summary>The data of the paths of <see cref="Network"/>, for a member of the front.</summary>
    private string[] StrokesOf(FrontMember member, MapView view)
    {
        var farm = TurbineEntry.LayoutOf(member.Turbines, result.Study);
        var network = member.Network ?? new([], []);
        return StrokesOf(
            network.Cables.Select((cable, turbine) => (cable.Type ?? 0, network.PathOf(turbine, farm))),
            network.Substations.Select(substation => substation.Position),
            view
        );
    }

    private Html Legend()
    {
        var types = _byCapacity.Select(
            (type, rank) => Elements.LegendKey($"cable {StrokeOf(rank)}", $"Cable: {rules.Types[type].Name}")
        );
        var obstacles = Html.If(rules.Obstacles.Length > 0, Elements.LegendKey("obstacles", "No cables"));
        var area = Html.If(rules.Area is [_, ..], Elements.LegendKey("cable-area", "Area for cables"));
        var export = Html.If(rules.Landfall is not null, Elements.LegendKey("export", "Export cable"));
        var crossing = Html.If(_crossings.Length > 0, Elements.LegendKey("crossing", "Crossing"));
        return $"{types}{export}{Elements.LegendKey("substation", "Substation")}{crossing}{obstacles}{area}";
    }

    /// <summary>Spread evenly over the strokes. A lone type takes the middle one.</summary>
    private string StrokeOf(int rank) =>
        $"k{(_byCapacity.Length == 1 ? Strokes / 2 : rank * (Strokes - 1) / (_byCapacity.Length - 1))}";

    private string[] StrokesOf(
        IEnumerable<(int Type, Point[] Path)> cables,
        IEnumerable<Point> substations,
        MapView view
    )
    {
        var lines = cables.ToLookup(cable => cable.Type, cable => $"M{string.Join(' ', cable.Path.Select(Pair))}");
        var reach = Math.Round(Math.Max(LeastSubstationReach, SubstationReach * view.TurbineRadius));
        var diamonds = substations.Select(at =>
            $"M{Pair(at)}m0-{reach}l{reach} {reach}-{reach} {reach}-{reach}-{reach}z"
        );
        string[] export = rules.Landfall is { Position: var shore }
            ?
            [
                string.Concat(substations.Select(at => $"M{Pair(at)} {Pair(shore)}"))
                    + $"m-{reach} 0a{reach} {reach} 0 1 0 0-.1z",
            ]
            : [];
        var squares = (_lines?.Along(cables.Select(cable => cable.Path)) ?? []).Select(crossing =>
            $"M{Pair(crossing.Position)}m-3-3h6v6h-6z"
        );
        return
        [
            .. _byCapacity.Select(type => string.Concat(lines[type])),
            .. export,
            string.Concat(squares),
            string.Concat(diamonds),
        ];

        string Pair(Point ground)
        {
            var (x, y) = view.ToDrawing(ground);
            return FormattableString.Invariant($"{x:0.##} {y:0.##}");
        }
    }
}
