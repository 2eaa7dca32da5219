using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Maps;

/// <summary>A receptor on the map.</summary>
/// <param name="Title">Its name and figures, shown when it is pointed at.</param>
internal sealed record House(Point Place, string Title, bool IsOver);

internal static class HouseMarks
{
    /// <summary>More houses than this are drawn small, so that a village does not become a blot.</summary>
    private const int MostLarge = 60;

    /// <summary>Those at one place, such as a receptor of both sound and flicker, share a mark.</summary>
    public static Html? Of(IEnumerable<House> houses, MapView view)
    {
        var byPlace = houses.ToLookup(house => house.Place);
        var outline = byPlace.Count > MostLarge ? "m-1.5 1.5v-2l1.5-1.5 1.5 1.5v2z" : "m-4.5 4.5v-5l4.5-4.5 4.5 4.5v5z";
        var shown = byPlace.Where(place => view.Shows(Shape.Circle(place.Key, radius: 0)));
        return Html.If(byPlace.Count > 0, $"""<g id="receptors">{shown.Select(Mark)}</g>""");

        Html Mark(IGrouping<Point, House> place)
        {
            var at = view.ToDrawing(place.Key);
            Html title = $"<title>{string.Join('\n', place.Select(house => house.Title))}</title>";
            return $"""<path class="{(place.Any(house => house.IsOver) ? "over" : "")}" d="M{at.X:0.##} {at.Y:0.##}{outline}">{title}</path>""";
        }
    }
}
