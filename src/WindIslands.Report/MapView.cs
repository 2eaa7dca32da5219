using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;

namespace WindIslands.Report;

/// <summary>The part of the ground that the maps show, at one scale in both axes, and the site drawn on it.</summary>
internal sealed class MapView
{
    public const double Width = 600;

    /// <summary>Clear ground round the site, as a share of its size. The scale bar and the north arrow stand there.</summary>
    private const double Border = 0.11;

    private const int MostGridPoints = 5000;

    private readonly Site _site;

    public MapView(StoredResult result)
    {
        _site = result.Study.Site;
        Point[] own =
        [
            .. result.Headline.Layout,
            .. result.Study.Layout?.Positions ?? [],
            .. _site.Boundary.SelectMany(Corners),
            .. result.Front.SelectMany(member => member.Layout),
        ];

        // Distant neighbours would shrink the site to a speck.
        var (centre, size) = Box(own);
        var reach = 1.5 * Math.Max(size.X, size.Y) + 20 * result.Study.Turbine.Diameter;
        (centre, size) = Box([.. own, .. _site.Neighbours.Where(neighbour => neighbour.DistanceTo(centre) < reach)]);

        var border = 2 * Math.Max(Border * Math.Max(size.X, size.Y), result.Study.Turbine.Diameter);
        var across = Math.Max(size.X, size.Y) + border;
        Scale = Width / across;
        Height = Math.Ceiling(Math.Max(0.6 * Width, (size.Y + border) * Scale));
        NorthWest = centre + new Point(-Width, Height) * (0.5 / Scale);
        TurbineRadius = Math.Clamp(
            0.36 * Scale * TypicalGap(result.Front.MaxBy(m => m.Layout.Length)?.Layout ?? result.Headline.Layout),
            1.5,
            8
        );
    }

    public double Height { get; }

    /// <summary>Units of the drawing per metre.</summary>
    public double Scale { get; }

    public Point NorthWest { get; }

    public double TurbineRadius { get; }

    public bool ShowsGrid => _site.Grid is { } grid && (long)grid.Nx * grid.Ny <= MostGridPoints;

    public Point ToDrawing(Point ground) => new Point(ground.X - NorthWest.X, NorthWest.Y - ground.Y) * Scale;

    public Point ToGround(Point drawing) => NorthWest + new Point(drawing.X, -drawing.Y) * (1 / Scale);

    /// <summary>A map of the given layers. Its labels are HTML, so that they keep their size on a narrow screen.</summary>
    public Html Frame(string id, string description, Html layers, Html? overlay = null)
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10(Width / Scale / 4)));
        var metres =
            decade
            * (Width / Scale / 4 / decade) switch
            {
                >= 5 => 5,
                >= 2 => 2,
                _ => 1,
            };
        var length = metres >= 1000 ? $"{metres / 1000:0.#} km" : $"{metres:0.#} m";
        return $"""
            <div class="map"><svg id="{id}" viewBox="0 0 {Width} {Height}" role="img" aria-label="{description}">{layers}</svg>
            <span class="north">▲<br>N</span><span class="scale" style="width:{metres
                * Scale
                / Width:0.00%}">{length}</span>{overlay}</div>
            """;
    }

    public Html Boundary(string cssClass) =>
        $"""<g class="{cssClass}">{_site.Boundary.Select(shape => Html.Of($"<path d=\"{Outline(shape)}\"/>"))}</g>""";

    /// <summary>A round-jointed stroke of twice the setback covers exactly the ground within the setback.</summary>
    public Html Exclusions() =>
        $"""
        <g class="exclusions">{_site.Exclusions.Where(IsInView).Select(shape => Html.Of($"""
            <path d="{Outline(shape)}" stroke-width="{Math.Max(1, shape.Kind == ShapeKind.Point ? 0 : 2 * shape.Margin * Scale):0.#}"
            {Html.If(shape.Kind == ShapeKind.Line, $"fill=\"none\"")}/>
            """))}</g>
        """;

    public Html? Grid() => ShowsGrid ? Dots("grid", _site.Grid!.Points(), 2) : null;

    public Html Dots(string cssClass, IEnumerable<Point> points, double diameter) =>
        $"""
            <path class="dots {cssClass}" stroke-width="{diameter:0.#}" d="{points.Select(ToDrawing).Select(p =>
                Html.Of($"M{p.X:0.#} {p.Y:0.#}h0")
            )}"/>
            """;

    private Html Outline(Shape shape)
    {
        if (shape.Kind != ShapeKind.Point)
            return $"{shape.Parts.Select(part => Html.Of($"M{Chain(part)}{(shape.Kind == ShapeKind.Polygon ? "Z" : "")}"))}";
        var (centre, r) = (ToDrawing(shape.Parts[0][0]), Math.Max(1, shape.Margin * Scale));
        return $"M{centre.X - r:0.#} {centre.Y:0.#}a{r:0.#} {r:0.#} 0 1 0 0-.01Z";
    }

    /// <summary>Leaves out the corners that are too close to be told apart, of which a surveyed boundary has thousands.</summary>
    private IEnumerable<Html> Chain(Point[] corners)
    {
        Point? last = null;
        foreach (var corner in corners.Select(ToDrawing).Where(corner => !(last?.DistanceTo(corner) < 0.5)))
        {
            last = corner;
            yield return Html.Of($"{corner.X:0.#} {corner.Y:0.#} ");
        }
    }

    private bool IsInView(Shape shape)
    {
        var (centre, size) = Box([.. Corners(shape).Select(ToDrawing)]);
        return Math.Abs(2 * centre.X - Width) < Width + size.X && Math.Abs(2 * centre.Y - Height) < Height + size.Y;
    }

    private static Point[] Corners(Shape shape)
    {
        var (centre, size) = Box(shape.Parts[0]);
        var half = size * 0.5 + new Point(shape.Margin, shape.Margin);
        return [centre - half, centre + half];
    }

    private static (Point Centre, Point Size) Box(Point[] points)
    {
        var (low, high) = (
            new Point(points.Min(p => p.X), points.Min(p => p.Y)),
            new Point(points.Max(p => p.X), points.Max(p => p.Y))
        );
        return ((low + high) * 0.5, high - low);
    }

    /// <summary>The lower quartile of the distances from each turbine to its nearest.</summary>
    private static double TypicalGap(Point[] layout) =>
        layout
            .Select(a => layout.Min(b => a == b ? double.PositiveInfinity : a.DistanceTo(b)))
            .Order()
            .ElementAt(layout.Length / 4);
}
