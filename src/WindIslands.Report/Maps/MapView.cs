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
        var borders = 2 * Math.Max(Border * shown.LongerSide, result.Study.Turbine.Diameter);
        Scale = Width / (shown.LongerSide + borders);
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
        var (centre, size) = Extent.Of(Array.ConvertAll(Extent.CornersOf(shape), ToDrawing));
        var overlapsInX = Math.Abs(centre.X - Width / 2) < (Width + size.X) / 2;
        var overlapsInY = Math.Abs(centre.Y - Height / 2) < (Height + size.Y) / 2;
        return overlapsInX && overlapsInY;
    }

    private static Extent GroundShown(StoredResult result, TopicReport[] topics)
    {
        var study = result.Study;
        Point[] own =
        [
            .. result.Layout.Positions,
            .. study.Layout?.Turbines.Positions ?? [],
            .. study.Site.Boundary.SelectMany(Extent.CornersOf),
            .. result.Front.SelectMany(member => PositionsOf(member, study)),
            .. topics.SelectMany(topic => topic.Places),
        ];
        var site = Extent.Of(own);
        var reach = NeighbourReachInSites * site.LongerSide + NeighbourReachInDiameters * study.Turbine.Diameter;
        var around = study.Site.Neighbours.Positions.Concat(topics.SelectMany(topic => topic.Surroundings));
        return Extent.Of([.. own, .. around.Where(place => place.DistanceTo(site.Centre) < reach)]);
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
