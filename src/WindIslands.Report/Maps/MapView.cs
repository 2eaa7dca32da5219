using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Maps;

/// <summary>
/// The ground that the maps show, at one scale in both axes. A drawing's x runs east and its y south, from its corner.
/// </summary>
internal sealed class MapView
{
    public const double Width = 600;

    private const double LeastHeight = 0.6 * Width;

    /// <summary>Clear ground round the site, as a share of its size, for the scale bar and the north arrow.</summary>
    private const double Border = 0.11;

    // Distant neighbours would shrink the site to a speck. Those shown lie within the sum of these from its centre.
    private const double NeighbourReachInSites = 1.5;
    private const double NeighbourReachInDiameters = 20;

    /// <summary>Of the typical gap between turbines, so that most of their dots stand apart.</summary>
    private const double TurbineRadiusShare = 0.36;

    private const double LeastTurbineRadius = 1.5;
    private const double MostTurbineRadius = 8;

    public MapView(StoredResult result, TopicReport[] topics)
    {
        var shown = GroundShown(result, topics);
        var borders = 2 * Math.Max(Border * LongerSide(shown), result.Study.Turbine.Diameter);
        Scale = Width / (LongerSide(shown) + borders);
        Height = Math.Ceiling(Math.Max(LeastHeight, (shown.Size.Y + borders) * Scale));
        NorthWest = shown.Centre + new Point(-Width, Height) * (0.5 / Scale);

        var radius = TurbineRadiusShare * Scale * TypicalGap(FullestLayout(result));
        TurbineRadius = Math.Clamp(radius, LeastTurbineRadius, MostTurbineRadius);
    }

    public double Height { get; }

    /// <summary>Units of the drawing per metre.</summary>
    public double Scale { get; }

    public Point NorthWest { get; }

    /// <summary>Of a turbine's dot, in units of the drawing.</summary>
    public double TurbineRadius { get; }

    public Point ToDrawing(Point ground) => new Point(ground.X - NorthWest.X, NorthWest.Y - ground.Y) * Scale;

    public Point ToGround(Point drawing) => NorthWest + new Point(drawing.X, -drawing.Y) * (1 / Scale);

    /// <summary>Whether the rectangle round a shape reaches into the drawing.</summary>
    public bool Shows(Shape shape)
    {
        var drawing = new Bounds(default, new(Width, Height));
        return Bounds.Around(Array.ConvertAll(CornersOf(shape), ToDrawing)).Overlaps(drawing);
    }

    private static double LongerSide(Bounds bounds) => Math.Max(bounds.Size.X, bounds.Size.Y);

    private static Point[] CornersOf(Shape shape) =>
        [SiteGeometry.BoundsOf(shape).Min, SiteGeometry.BoundsOf(shape).Max];

    private static Bounds GroundShown(StoredResult result, TopicReport[] topics)
    {
        var study = result.Study;
        Point[] own =
        [
            .. result.Layout.Positions,
            .. study.Layout?.Turbines.Positions ?? [],
            .. study.Site.Boundary.SelectMany(CornersOf),
            .. result.Front.SelectMany(member => PositionsOf(member, study)),
            .. topics.SelectMany(topic => topic.Places),
        ];
        var site = Bounds.Around(own);
        var reach = NeighbourReachInSites * LongerSide(site) + NeighbourReachInDiameters * study.Turbine.Diameter;
        var around = study.Site.Neighbours.Positions.Concat(topics.SelectMany(topic => topic.Surroundings));
        return Bounds.Around([.. own, .. around.Where(place => place.DistanceTo(site.Centre) < reach)]);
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
