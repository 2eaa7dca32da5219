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
    private const double OldPlaceRadius = 0.8;
    private const double ArrowHead = 1.2;

    /// <summary>In units of the drawing.</summary>
    private const double LeastRadius = 3;

    public override Html Section =>
        $"""
            <section><h2>This revision</h2><p><b>{ChangeText.Counts(
                changes
            )}.</b> Where a result was revised, the figures
            before are its own, under its own study. "Your design" elsewhere is its layout under the present one.</p>
            <div class="pair">{Figures("Before", "After")}{List}</div></section>
            """;

    public override bool Leads => true;

    /// <summary>Null where nothing changed.</summary>
    public Html? List =>
        Html.If(
            changes.Details.Length > 0,
            $"""<div class="worded listed">{Elements.Table(["Name", "Change"], changes.Details.Select(RowOf))}</div>"""
        );

    public override IEnumerable<Point> Places =>
        changes
            .Details.Select(change => change.Before)
            .OfType<StateEntry>()
            .SelectMany(state => (state.Cable?.Points ?? []).Append(state.Position))
            .Select(frame.FromMap);

    public override Html Keys =>
        $"""
            {Key("moved", "Moved from", Moved)}{Key("added", "Added", Added)}{Key("removed", "Removed", Removed)}
            {Key("altered", "Other type or mode", Altered)}{Key("new-cable", "New or changed cable", NewRoutes)}
            {Key("old-cable", "Old route", OldRoutes)}
            """;

    private ChangeEntry[] Moved => Array.FindAll(changes.Details, change => change.Metres is not null);

    private ChangeEntry[] Added => Array.FindAll(changes.Details, change => change.Before is null);

    private ChangeEntry[] Removed => Array.FindAll(changes.Details, change => change.After is null);

    private ChangeEntry[] Altered =>
        Array.FindAll(changes.Details, change =>
            change.Before?.Type != change.After?.Type || change.Before?.NightMode != change.After?.NightMode
        );

    private RouteEntry[] OldRoutes => Routes(change => change.Before);

    private RouteEntry[] NewRoutes => Routes(change => change.After);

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
            <g id="changes"><path class="new-cable" d="{NewRoutes.Select(Line)}"/>
            <path class="old-cable" d="{OldRoutes.Select(Line)}"/>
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
            var (at, side) = (Drawn(change.Before!.Position), Math.Round(2 * radius, 1));
            Html path = $"M{Pair(at)}m-{side / 2} -{side / 2}l{side} {side}m0 -{side}l-{side} {side}";
            return Mark("removed", change, $"""<path d="{path}"/>""");
        }

        // From a ring at the old place. A move too short for a head has a ring round the turbine.
        Html Arrow(ChangeEntry change)
        {
            var (from, to) = (Drawn(change.Before!.Position), Drawn(change.After!.Position));
            var back = (from - to) * (radius / from.DistanceTo(to));
            var (along, across) = (back * ArrowHead, new Point(-back.Y, back.X) * (ArrowHead / 2));
            Html barbs = $"m{Pair(back + along + across)}l{Pair((along + across) * -1)}l{Pair(along - across)}";
            var head =
                from.DistanceTo(to) > (2 + ArrowHead) * radius
                    ? Html.Of($"""<path d="M{Pair(to)}{barbs}"/>""")
                    : Circle(to, RingRadius * radius);
            Html shaft = $"""<path d="M{Pair(from)}L{Pair(to)}"/>""";
            return Mark("moved", change, $"{Circle(from, OldPlaceRadius * radius)}{shaft}{head}");
        }
    }

    private static Html Pair(Point drawn) => $"{drawn.X:0.##} {drawn.Y:0.##}";

    private static Html Circle(Point centre, double radius) =>
        $"""<circle cx="{centre.X:0.##}" cy="{centre.Y:0.##}" r="{radius:0.#}"/>""";

    private static Html Mark(string kind, ChangeEntry change, Html shapes) =>
        $"""<g class="{kind}"><title>{change.Name}: {ChangeText.Of(change)}</title>{shapes}</g>""";

    private static Html? Key<T>(string kind, string label, T[] shown) =>
        Html.If(shown.Length > 0, Elements.LegendKey($"change {kind}", label));

    private static Html?[] RowOf(ChangeEntry change) =>
        [$"{(change.Substation ? "Substation " : "")}{change.Name}", $"{ChangeText.Of(change)}"];

    private RouteEntry[] Routes(Func<ChangeEntry, StateEntry?> side) =>
        [.. changes.Details.Select(change => side(change)?.Cable).OfType<RouteEntry>()];
}
