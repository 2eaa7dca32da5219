using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;
using WindIslands.Formats.Topics;
using WindIslands.Report.Maps;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Topics;

/// <summary>What changed from an earlier layout, A, to the one on the map, B.</summary>
internal sealed class ChangeReport(ChangesEntry changes, CoordinateFrame frame) : TopicReport
{
    // In radii of a turbine's dot.
    private const double RingRadius = 1.7;
    private const double ArrowHead = 1.2;

    /// <summary>In units of the drawing.</summary>
    private const double LeastRadius = 3;

    public override Html Section =>
        $"""
            <section><h2>Changes</h2><p>{ChangeText.Counts(changes)}.</p>
            <div class="pair">{Figures("Before", "After")}{List}</div></section>
            """;

    /// <summary>Null where nothing changed.</summary>
    public Html? List =>
        Html.If(
            changes.Details.Length > 0,
            $"""<div class="worded">{Elements.Table(["Name", "Change"], changes.Details.Select(RowOf))}</div>"""
        );

    public override IEnumerable<Point> Places =>
        changes
            .Details.Select(change => change.Before)
            .OfType<StateEntry>()
            .SelectMany(state => (state.Cable?.Points ?? []).Append(state.Position))
            .Select(frame.FromMap);

    public override Html Keys =>
        $"{Key("moved", "Moved from", Moved)}{Key("added", "Added", Added)}{Key("removed", "Removed", Removed)}{Key("altered", "Other type or mode", Altered)}{Key("new-cable", "New or changed cable", Routes(change => change.After))}{Key("old-cable", "Its old route", Routes(change => change.Before))}";

    private ChangeEntry[] Moved => Array.FindAll(changes.Details, change => change.Metres is not null);

    private ChangeEntry[] Added => Array.FindAll(changes.Details, change => change.Before is null);

    private ChangeEntry[] Removed => Array.FindAll(changes.Details, change => change.After is null);

    private ChangeEntry[] Altered =>
        Array.FindAll(changes.Details, change =>
            change.Before?.Type != change.After?.Type || change.Before?.NightMode != change.After?.NightMode
        );

    public static TopicReport? Of(StoredResult result) =>
        result.Headline.Field<ChangesEntry>(ChangesEntry.RevisionField) is { } changes
            ? new ChangeReport(changes, result.Study.Frame)
            : null;

    public Html Figures(string titleOfA, string titleOfB)
    {
        var rows = ChangeText
            .Figures(changes)
            .Select(row => new Html?[] { $"{row.Label}", $"{row.A}", $"{row.B}", $"{row.Change}" });
        return $"""<div class="scrolling">{Elements.Table(["", titleOfA, titleOfB, "Change"], rows)}</div>""";
    }

    public override MapLayers Layers(MapView view)
    {
        var radius = Math.Max(LeastRadius, view.TurbineRadius);
        return new(
            OfHeadline: $"""
            <g id="changes"><path class="new-cable" d="{Routes(change => change.After).Select(Line)}"/>
            <path class="old-cable" d="{Routes(change => change.Before).Select(Line)}"/>
            {Moved.Select(Arrow)}{Removed.Select(Cross)}
            {Added.Select(change => Ring("added", change))}{Altered.Select(change => Ring("altered", change))}</g>
            """
        );

        Point Drawn(Point onMap) => view.ToDrawing(frame.FromMap(onMap));

        Html Line(RouteEntry route) => $"M{Html.Join(" ", route.Points.Select(Drawn).Select(Pair))}";

        Html Ring(string kind, ChangeEntry change) =>
            Mark(kind, change, Circle(Drawn(change.After!.Position), RingRadius * radius));

        Html Cross(ChangeEntry change)
        {
            var at = Drawn(change.Before!.Position);
            Point falling = new(radius, radius),
                rising = new(radius, -radius);
            return Mark(
                "removed",
                change,
                $"M{Pair(at - falling)} {Pair(at + falling)}M{Pair(at - rising)} {Pair(at + rising)}"
            );
        }

        // From a ring at the old place to the edge of the turbine's dot, where there is room between them.
        Html Arrow(ChangeEntry change)
        {
            var (from, to) = (Drawn(change.Before!.Position), Drawn(change.After!.Position));
            var step = (to - from) * (radius / from.DistanceTo(to));
            var (tip, across) = (to - step, new Point(-step.Y, step.X) * (ArrowHead / 2));
            var neck = tip - step * ArrowHead;
            var arrow = Html.If(
                from.DistanceTo(to) > (2 + ArrowHead) * radius,
                $"M{Pair(from + step)} {Pair(tip)}M{Pair(neck + across)} {Pair(tip)} {Pair(neck - across)}"
            );
            return Mark("moved", change, $"{Circle(from, radius)}{arrow}");
        }
    }

    private static Html Pair(Point drawn) => $"{drawn.X:0.##} {drawn.Y:0.##}";

    private static Html Circle(Point centre, double radius) =>
        $"M{Pair(centre - new Point(radius, 0))}a{radius:0.#} {radius:0.#} 0 1 1 0 .01";

    private static Html Mark(string kind, ChangeEntry change, Html path) =>
        $"""<path class="{kind}" d="{path}"><title>{change.Name}: {ChangeText.Of(change)}</title></path>""";

    private static Html? Key<T>(string kind, string label, T[] shown) =>
        Html.If(shown.Length > 0, Elements.LegendKey($"change {kind}", label));

    private static Html?[] RowOf(ChangeEntry change) =>
        [$"{(change.Substation ? "Substation " : "")}{change.Name}", $"{ChangeText.Of(change)}"];

    private RouteEntry[] Routes(Func<ChangeEntry, StateEntry?> side) =>
        [.. changes.Details.Select(change => side(change)?.Cable).OfType<RouteEntry>()];
}
