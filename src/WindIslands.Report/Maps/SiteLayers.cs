using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Maps;

/// <summary>The parts of a site as SVG. Lengths are in units of the drawing.</summary>
internal sealed class SiteLayers(Site site, MapView view)
{
    /// <summary>More would merge into a grey wash.</summary>
    private const int MostGridPoints = 5000;

    private const double GridDotDiameter = 2;

    /// <summary>A line or a circle's radius is drawn at least this large, so that it shows.</summary>
    private const double Hairline = 1;

    /// <summary>Nearer corners cannot be told apart, and a surveyed boundary has thousands of them.</summary>
    private const double LeastCornerGap = 0.5;

    public bool ShowsGrid => site.Grid is { } grid && (long)grid.Nx * grid.Ny <= MostGridPoints;

    public Html Boundary(string cssClass) => Outlines(cssClass, site.Boundary);

    public Html Parcels() => $"{site.Boundary.Select(Parcel)}";

    /// <summary>Shapes with their setbacks.</summary>
    public Html Zones(string cssClass, Shape[] shapes) =>
        $"""<g class="{cssClass}">{shapes.Where(view.Shows).Select(Exclusion)}</g>""";

    public Html Outlines(string cssClass, Shape[] shapes) => $"""<g class="{cssClass}">{shapes.Select(Parcel)}</g>""";

    public Html? Grid() => ShowsGrid ? Dots("grid", site.Grid!.Points(), GridDotDiameter) : null;

    /// <summary>One path of strokes without length, of which only the caps show.</summary>
    public Html Dots(string cssClass, IEnumerable<Point> points, double diameter)
    {
        var strokes = points.Select(view.ToDrawing).Select(at => Html.Of($"M{at.X:0.#} {at.Y:0.#}h0"));
        return $"""<path class="dots {cssClass}" stroke-width="{diameter:0.#}" d="{strokes}"/>""";
    }

    private Html Parcel(Shape shape) => $"""<path d="{PathOf(shape)}"/>""";

    private Html Exclusion(Shape shape)
    {
        // A round-jointed stroke of twice the setback covers exactly the ground within the setback.
        // A circle's path has its setback in its radius already.
        var setback = shape.Kind == ShapeKind.Point ? 0 : shape.Margin * view.Scale;
        var strokeWidth = Math.Max(Hairline, 2 * setback);
        var fill = Html.If(shape.Kind == ShapeKind.Line, $"fill=\"none\"");
        return $"""<path d="{PathOf(shape)}" stroke-width="{strokeWidth:0.#}" {fill}/>""";
    }

    private Html PathOf(Shape shape)
    {
        if (shape.Kind == ShapeKind.Point)
            return CirclePath(shape.Parts[0][0], shape.Margin);
        var closing = shape.Kind == ShapeKind.Polygon ? "Z" : "";
        var chains = shape.Parts.Select(part => Html.Of($"M{Corners(part)}{closing}"));
        return $"{chains}";
    }

    /// <summary>An arc that ends just beside its start, since SVG draws none that ends on it.</summary>
    private Html CirclePath(Point groundCentre, double metres)
    {
        var centre = view.ToDrawing(groundCentre);
        var radius = Math.Max(Hairline, metres * view.Scale);
        return $"M{centre.X - radius:0.#} {centre.Y:0.#}a{radius:0.#} {radius:0.#} 0 1 0 0-.01Z";
    }

    private IEnumerable<Html> Corners(Point[] chain)
    {
        Point? previous = null;
        foreach (var corner in chain.Select(view.ToDrawing))
        {
            if (previous?.DistanceTo(corner) < LeastCornerGap)
                continue;
            previous = corner;
            yield return Html.Of($"{corner.X:0.#} {corner.Y:0.#} ");
        }
    }
}
