using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Maps;

/// <summary>
/// The ground that the maps show, at one scale in both axes. A drawing's x runs east and its y south, from its corner.
/// That corner, <see cref="Width"/> and <see cref="Height"/> frame the site, on which a map opens.
/// </summary>
internal sealed class MapView
{
    public const double Width = 600;

    private const double LeastHeight = 0.6 * Width;

    /// <summary>Clear ground round the site, as a share of its size, for the scale bar and the north arrow.</summary>
    private const double Border = 0.11;

    /// <summary>As a share of the site's size. A substation or a receptor so near is in the opening view.</summary>
    private const double Beside = 0.3;

    /// <summary>Of the typical gap between turbines, so that most of their dots stand apart.</summary>
    private const double TurbineRadiusShare = 0.36;

    private const double LeastTurbineRadius = 1.5;
    private const double MostTurbineRadius = 8;

    public MapView(StoredResult result, TopicReport[] topics)
    {
        var shown = SiteShown(result, topics);
        var borders = 2 * Math.Max(Border * LongerSide(shown), result.Study.Turbine.Diameter);
        Scale = Width / (LongerSide(shown) + borders);
        Height = Math.Ceiling(Math.Max(LeastHeight, (shown.Size.Y + borders) * Scale));
        NorthWest = shown.Centre + new Point(-Width, Height) * (0.5 / Scale);

        var around = topics.SelectMany(topic => topic.Places.Concat(topic.Surroundings));
        Whole = Reaching([.. around.Concat(result.Study.Site.Neighbours.Positions).Select(ToDrawing)]);
        Coordinates = MapCoordinates.Of(result.Study, [.. Samples()]);

        var radius = TurbineRadiusShare * Scale * TypicalGap(FullestLayout(result));
        TurbineRadius = Math.Clamp(radius, LeastTurbineRadius, MostTurbineRadius);
    }

    public double Height { get; }

    /// <summary>In units of the drawing, as is <see cref="Whole"/>.</summary>
    public Bounds Opening => new(default, new(Width, Height));

    /// <summary>All that a map can be moved to. It has the proportions of <see cref="Opening"/>.</summary>
    public Bounds Whole { get; }

    public MapCoordinates Coordinates { get; }

    /// <summary>Units of the drawing per metre.</summary>
    public double Scale { get; }

    public Point NorthWest { get; }

    /// <summary>Of a turbine's dot, in units of the drawing.</summary>
    public double TurbineRadius { get; }

    public Point ToDrawing(Point ground) => new Point(ground.X - NorthWest.X, NorthWest.Y - ground.Y) * Scale;

    public Point ToGround(Point drawing) => NorthWest + new Point(drawing.X, -drawing.Y) * (1 / Scale);

    /// <summary>Whether the rectangle round a shape reaches into the drawing.</summary>
    public bool Shows(Shape shape) => Bounds.Around(Array.ConvertAll(CornersOf(shape), ToDrawing)).Overlaps(Whole);

    private static double LongerSide(Bounds bounds) => Math.Max(bounds.Size.X, bounds.Size.Y);

    private static Point[] CornersOf(Shape shape) =>
        [SiteGeometry.BoundsOf(shape).Min, SiteGeometry.BoundsOf(shape).Max];

    private static Bounds SiteShown(StoredResult result, TopicReport[] topics)
    {
        var study = result.Study;
        Point[] own =
        [
            .. result.Layout.Positions,
            .. study.Layout?.Turbines.Positions ?? [],
            .. study.Site.Boundary.SelectMany(CornersOf),
            .. result.Front.SelectMany(member => PositionsOf(member, study)),
        ];
        var site = Bounds.Around(own);
        var near = site.Widened(Beside * LongerSide(site));
        var places = topics.SelectMany(topic =>
            topic.Surroundings.Intersect(topic.Houses.Select(house => house.Place)).Concat(topic.Places)
        );
        return Bounds.Around([.. own, .. places.Where(near.Contains)]);
    }

    /// <summary>The corners, the middles of the sides and the centre of the opening view, row by row.</summary>
    private IEnumerable<Point> Samples() =>
        Enumerable.Range(0, 9).Select(index => ToGround(new(index % 3 * Width / 2, index / 3 * Height / 2)));

    private Bounds Reaching(Point[] places)
    {
        if (places.All(Opening.Widened(-MostTurbineRadius).Contains))
            return Opening;
        var far = Bounds.Around(places);
        var all = far.Widened(Border * LongerSide(far.Union(Opening))).Union(Opening);
        var half = Opening.Size * (Math.Max(all.Size.X / Width, all.Size.Y / Height) / 2);
        return new(all.Centre - half, all.Centre + half);
    }

    private static Point[] FullestLayout(StoredResult result) =>
        result.Front.MaxBy(member => member.Turbines.Length) is { } fullest
            ? PositionsOf(fullest, result.Study)
            : [.. result.Layout.Positions];

    private static Point[] PositionsOf(FrontMember member, Study study) =>
        Array.ConvertAll(member.Turbines, turbine => study.Frame.FromMap(turbine.Position));

    /// <summary>The lower quartile of the distances from each turbine to its nearest.</summary>
    private static double TypicalGap(Point[] layout)
    {
        return layout.Select(GapAt).Order().ElementAt(layout.Length / 4);

        double GapAt(Point turbine) =>
            layout.Min(other => other == turbine ? double.PositiveInfinity : turbine.DistanceTo(other));
    }
}
