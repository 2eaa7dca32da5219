using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Results;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Maps;

/// <summary>A farm's array cables by type, its substations, and what holds the cables in.</summary>
internal sealed class NetworkLayers(StoredResult result, CableRules rules, MapView view)
{
    /// <summary>The style sheet has so many strokes, k0 and on, from the thinnest up.</summary>
    private const int Strokes = 5;

    /// <summary>In radii of a turbine's dot.</summary>
    private const double SubstationReach = 1.3;

    /// <summary>In units of the drawing.</summary>
    private const double LeastSubstationReach = 5;

    private readonly SiteLayers _shapes = new(result.Study.Site, view);

    /// <summary>Indices of the types, from the one that carries least.</summary>
    private readonly int[] _byCapacity =
    [
        .. Enumerable.Range(0, rules.Types.Length).OrderBy(type => rules.Types[type].Mw ?? rules.Types[type].Turbines),
    ];

    /// <summary>Obstacles are hatched, since they often lie on an exclusion.</summary>
    public Html Limits() =>
        $"""
            <pattern id="hatch" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
            <rect width="1.5" height="5"/></pattern>
            {_shapes.Outlines("cable-area", rules.Area ?? [])}{_shapes.Zones("obstacles", rules.Obstacles)}
            """;

    /// <summary>One path for each type, and then one for the substations. report.js redraws them for a front's member.</summary>
    public Html Network()
    {
        var (cables, substations) = (result.Headline.Cables ?? [], result.Headline.Substations ?? []);
        var strokes = StrokesOf(
            cables.Select(cable =>
                (
                    Array.FindIndex(rules.Types, type => type.Name == cable.Type),
                    Array.ConvertAll(cable.Points, result.Study.Frame.FromMap)
                )
            ),
            substations.Select(substation => result.Study.Frame.FromMap(substation.Position))
        );
        var lines = _byCapacity.Select(
            (type, rank) =>
                Html.Of(
                    $"""<path class="cable {StrokeOf(rank)}" d="{strokes[rank]}"><title>{rules.Types[type].Name}</title></path>"""
                )
        );
        var names = string.Join(", ", substations.Select(substation => substation.Name));
        Html marks = $"""<path class="substation" d="{strokes[^1]}"><title>Substation {names}</title></path>""";
        return $"""<g id="network">{lines}{marks}</g>""";
    }

    /// <summary>The data of the paths of <see cref="Network"/>, for a member of the front.</summary>
    public string[] StrokesOf(FrontMember member)
    {
        var farm = TurbineEntry.LayoutOf(member.Turbines, result.Study);
        var network = member.Network ?? new([], []);
        return StrokesOf(
            network.Cables.Select((cable, turbine) => (cable.Type ?? 0, network.PathOf(turbine, farm))),
            network.Substations.Select(substation => substation.Position)
        );
    }

    public Html Keys()
    {
        var types = _byCapacity.Select(
            (type, rank) => Elements.LegendKey($"cable {StrokeOf(rank)}", $"Cable: {rules.Types[type].Name}")
        );
        var obstacles = Html.If(rules.Obstacles.Length > 0, Elements.LegendKey("obstacles", "No cables"));
        var area = Html.If(rules.Area is [_, ..], Elements.LegendKey("cable-area", "Area for cables"));
        return $"{types}{Elements.LegendKey("substation", "Substation")}{obstacles}{area}";
    }

    /// <summary>Spread evenly over the strokes. A lone type takes the middle one.</summary>
    private string StrokeOf(int rank) =>
        $"k{(_byCapacity.Length == 1 ? Strokes / 2 : rank * (Strokes - 1) / (_byCapacity.Length - 1))}";

    private string[] StrokesOf(IEnumerable<(int Type, Point[] Path)> cables, IEnumerable<Point> substations)
    {
        var lines = cables.ToLookup(cable => cable.Type, cable => $"M{string.Join(' ', cable.Path.Select(Pair))}");
        var reach = Math.Round(Math.Max(LeastSubstationReach, SubstationReach * view.TurbineRadius));
        var diamonds = substations.Select(at =>
            $"M{Pair(at)}m0-{reach}l{reach} {reach}-{reach} {reach}-{reach}-{reach}z"
        );
        return [.. _byCapacity.Select(type => string.Concat(lines[type])), string.Concat(diamonds)];
    }

    private string Pair(Point ground)
    {
        var (x, y) = view.ToDrawing(ground);
        return FormattableString.Invariant($"{x:0.#} {y:0.#}");
    }
}
