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

    /// <summary>Nearer corners cannot be told apart, and a surveyed boundary has thousands of them.</summary>
    private const double LeastCornerGap = 0.1;

    public bool ShowsGrid => site.Grid is { } grid && (long)grid.Nx * grid.Ny <= MostGridPoints;

    public Html Boundary(string cssClass) => Outlines(cssClass, site.Boundary);

    public Html Parcels() => $"{site.Boundary.Select(Parcel)}";

    /// <summary>Hatched, so that they stand out from any shading of the ground, in grey print too.</summary>
    public Html Exclusions() =>
        $"""
            <pattern id="excluded" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(-45)">
            <rect width="6" height="6"/><rect width="1.5" height="6"/></pattern>{Zones("exclusions", site.Exclusions)}
            """;

    /// <summary>Shapes with their setbacks and their names.</summary>
    public Html Zones(string cssClass, Shape[] shapes) =>
        $"""<g class="{cssClass}">{shapes.Where(view.Shows).Select(Zone)}</g>""";

    public Html Outlines(string cssClass, Shape[] shapes) => $"""<g class="{cssClass}">{shapes.Select(Parcel)}</g>""";

    public Html? Grid() => ShowsGrid ? Dots("grid", site.Grid!.Points(), GridDotDiameter) : null;

    /// <summary>One path of strokes without length, of which only the caps show.</summary>
    public Html Dots(string cssClass, IEnumerable<Point> points, double diameter)
    {
        var strokes = points.Select(view.ToDrawing).Select(at => Html.Of($"M{at.X:0.##} {at.Y:0.##}h0"));
        return $"""<path class="dots {cssClass}" style="--dot:{diameter:0.#}px" d="{strokes}"/>""";
    }

    private Html Parcel(Shape shape) => $"""<path d="{PathOf(shape)}"/>""";

    private Html Zone(Shape shape)
    {
        var path = PathOf(shape);
        var fill = Html.If(shape.Kind == ShapeKind.Line, $" fill=\"none\"");

        // A round-jointed stroke of twice the setback covers exactly the ground within the setback.
        // A circle's path has its setback in its radius already.
        var setback = shape is { Kind: not ShapeKind.Point, Margin: > 0 }
            ? Html.Of($"""<path class="setback" d="{path}" stroke-width="{2 * shape.Margin * view.Scale:0.##}"/>""")
            : null;

        // For a shape that is written in the study, the file's name ends in a line and a key. The line is enough.
        var name = shape.Source?.Feature ?? shape.Source?.File.Split(": ")[0];
        var file = Html.If(shape.Source?.Feature is not null, $" in {shape.Source?.File}");
        var margin = Html.If(shape.Margin > 0, $", and {shape.Margin:0.#} m round it");
        return $"""<g data-zone="{name}"{fill}><title>{name ?? "Excluded"}{file}{margin}</title>{setback}<path d="{path}"/></g>""";
    }

    private Html PathOf(Shape shape)
    {
        if (shape.Kind == ShapeKind.Point)
            return CirclePath(shape.Parts[0][0], shape.Margin);
        var closing = shape.Kind == ShapeKind.Polygon ? "Z" : "";
        var chains = shape.Parts.Select(part => Html.Of($"M{Corners(part)}{closing}"));
        return $"{chains}";
    }

    /// <summary>Two halves, since SVG draws no arc that ends on its start.</summary>
    private Html CirclePath(Point groundCentre, double metres)
    {
        var centre = view.ToDrawing(groundCentre);
        var radius = Math.Round(metres * view.Scale, 2);
        Html half = $"a{radius:0.##} {radius:0.##} 0 0 0";
        return $"M{centre.X - radius:0.##} {centre.Y:0.##}{half} {2 * radius:0.##} 0{half} {-2 * radius:0.##} 0Z";
    }

    private IEnumerable<Html> Corners(Point[] chain)
    {
        Point? previous = null;
        foreach (var corner in chain.Select(view.ToDrawing))
        {
            if (previous?.DistanceTo(corner) < LeastCornerGap)
                continue;
            previous = corner;
            yield return Html.Of($"{corner.X:0.##} {corner.Y:0.##} ");
        }
    }
}
