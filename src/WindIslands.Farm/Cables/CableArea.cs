using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Buffer;
using NetTopologySuite.Operation.Distance;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using WindIslands.Farm.Sites;
using Point = WindIslands.Farm.Layouts.Point;

namespace WindIslands.Farm.Cables;

/// <summary>Where cables may run: an area less the obstacles, which may fall into several pieces. Thread-safe.</summary>
internal sealed class CableArea
{
    /// <summary>A position on the edge may have been rounded outward by this much.</summary>
    private const double RoundingMetres = 0.004;

    /// <summary>A user's turbine no farther than this outside counts as inside.</summary>
    private const double ToleranceMetres = 0.1;

    /// <summary>An obstacle without width, such as a pipeline with no setback, is given this much on each side.</summary>
    private const double LeastMargin = 0.1;

    /// <summary>The width that cables are given where they must leave the boundary to pass an obstacle, in clearances.</summary>
    private const double PassageInClearances = 4;
    private const double LeastPassageMetres = 200;

    private const double AnywhereMetres = 1e6;

    private readonly CableRules _rules;

    /// <summary>Null for anywhere.</summary>
    private readonly Geometry? _allowed;

    /// <summary>Under points that lie a hair outside.</summary>
    private readonly Geometry[] _patches;
    private readonly IndexedPointInAreaLocator[] _pieces;

    /// <summary>By piece: whether it has a substation, or may be given one.</summary>
    private readonly bool[] _isServed;

    private CableArea(CableRules rules, Geometry? allowed, Geometry obstacles, Geometry[] patches)
    {
        _rules = rules;
        _allowed = allowed;
        _patches = patches;
        Obstacles = obstacles;
        if (allowed is not null || !obstacles.IsEmpty)
        {
            var free = Overlay(allowed ?? Anywhere(obstacles), obstacles, SpatialFunction.Difference);
            var patched = patches is [] ? free : Overlay(free, SiteGeometry.Union(patches), SpatialFunction.Union);
            Free = Mitred(patched, RoundingMetres);
        }
        Polygon[] pieces = Free is null ? [] : PolygonsOf(Free);
        Edges = new(pieces);
        _pieces = Array.ConvertAll(pieces, SiteGeometry.Locator);
        _isServed = new bool[Math.Max(1, pieces.Length)];
        foreach (var piece in rules.Substations.Select(one => PieceOf(one.Position)).Where(piece => piece >= 0))
            _isServed[piece] = true;
        if (rules.SubstationsToPlace > 0 && Free is not { IsEmpty: true })
            _isServed[pieces.Length == 0 ? 0 : Array.IndexOf(pieces, pieces.MaxBy(piece => piece.Area))] = true;
    }

    /// <summary>Null where cables may run anywhere.</summary>
    public Geometry? Free { get; }

    public Geometry Obstacles { get; }

    public AreaEdges Edges { get; }

    /// <summary>True if the study named no area, and cables cannot keep inside its boundary.</summary>
    public bool LeavesBoundary { get; private init; }

    private bool FollowsBoundary => _rules.Area is null && _allowed is not null;

    private double PassageMetres => Math.Max(LeastPassageMetres, PassageInClearances * _rules.Clearance);

    /// <summary>The area of a study, which reaches its substations and its built turbines if it can.</summary>
    public static CableArea Of(CableRules rules, Site site, IEnumerable<Point> built)
    {
        var shapes = rules.Area ?? site.Boundary;
        var outline = shapes.Length == 0 ? null : SiteGeometry.Outline(site with { Boundary = shapes });
        var obstacles = SiteGeometry.Union(Array.ConvertAll(rules.Obstacles, Widened));
        Point[] substations = [.. rules.Substations.Select(one => one.Position)];
        return new CableArea(rules, outline, obstacles, patches: []).Bridged(substations).Reaching([.. built]);
    }

    /// <summary>Whether a cable can get from a point to a substation.</summary>
    public bool Reaches(Point point) => PieceOf(point) is >= 0 and var piece && _isServed[piece];

    public bool Contains(Point point) => PieceOf(point) >= 0;

    /// <summary>This area if it reaches all the points, else one that is widened towards them as far as the rules allow.</summary>
    public CableArea Reaching(Point[] points)
    {
        var area = this;
        if (!Array.TrueForAll(points, area.Reaches))
            area = area.Patched(points);
        if (!Array.TrueForAll(points, area.Reaches))
            area = area.Refined(points).Patched(points);
        if (!Array.TrueForAll(points, area.Reaches))
            area = area.Bridged(points);
        if (!Array.TrueForAll(points, area.Reaches))
            area = area.RoundObstacles().Patched(points);
        return area;
    }

    /// <summary>With room to pass, outside the boundary, the obstacles that cut through it.</summary>
    public CableArea RoundObstacles()
    {
        if (!FollowsBoundary || _pieces.Length < 2)
            return this;
        var cutting = PolygonsOf(Obstacles).Where(obstacle => obstacle.Intersects(_allowed!.Boundary));
        var passages = cutting.Select(obstacle => Mitred(obstacle.ConvexHull(), PassageMetres));
        return new(_rules, SiteGeometry.Union([_allowed!, .. passages]), Obstacles, _patches) { LeavesBoundary = true };
    }

    private static Polygon[] PolygonsOf(Geometry geometry) =>
        [.. PolygonExtracter.GetPolygons(geometry).OfType<Polygon>().Where(polygon => !polygon.IsEmpty)];

    private static Geometry Widened(Shape obstacle)
    {
        var figure = SiteGeometry.Figure(obstacle);
        if (obstacle is { Kind: ShapeKind.Polygon, Margin: 0 })
            return figure;
        var margin = Math.Max(obstacle.Margin, LeastMargin) * SiteGeometry.RoughAllowance + RoundingMetres;
        return SiteGeometry.Rounded(figure, margin, SiteGeometry.RoughSegmentsPerQuadrant);
    }

    /// <summary>A chord may span one and a half of the buffer's steps, and must not cut into the margin.</summary>
    private static Geometry FinelyWidened(Shape obstacle)
    {
        const double Excess = ToleranceMetres / 2;
        var segments = (int)Math.Ceiling(0.75 * Math.PI * Math.Sqrt(obstacle.Margin / (8 * Excess)));
        return SiteGeometry.Rounded(SiteGeometry.Figure(obstacle), obstacle.Margin + Excess + RoundingMetres, segments);
    }

    private static Geometry Anywhere(Geometry obstacles) => Mitred(obstacles.Envelope, AnywhereMetres);

    private static Geometry Overlay(Geometry a, Geometry b, SpatialFunction function) =>
        OverlayNGRobust.Overlay(a, b, function);

    private static Geometry Mitred(Geometry figure, double margin) =>
        figure.Buffer(margin, new BufferParameters { JoinStyle = JoinStyle.Mitre, EndCapStyle = EndCapStyle.Square });

    private static Geometry Square(Point centre, double halfWidth) =>
        Mitred(new NetTopologySuite.Geometries.Point(centre.ToCoordinate()), halfWidth);

    /// <returns>Minus one for a point outside all of them.</returns>
    private int PieceOf(Point point)
    {
        var at = point.ToCoordinate();
        return Free is null ? 0 : Array.FindIndex(_pieces, piece => piece.Locate(at) != Location.Exterior);
    }

    /// <summary>Round obstacles are drawn with few corners, and so a little too large. Those that cover a point get more.</summary>
    private CableArea Refined(Point[] points)
    {
        var covered = Array.ConvertAll(Array.FindAll(points, point => !Contains(point)), point =>
            Square(point, RoundingMetres)
        );
        if (!_rules.Obstacles.Any(CoversOne))
            return this;
        var finer = SiteGeometry.Union([
            .. _rules.Obstacles.Select(one => CoversOne(one) ? FinelyWidened(one) : Widened(one)),
        ]);
        var obstacles = SiteGeometry.Union(PolygonsOf(Overlay(Obstacles, finer, SpatialFunction.Intersection)));
        return new(_rules, _allowed, obstacles, _patches) { LeavesBoundary = LeavesBoundary };

        bool CoversOne(Shape obstacle) =>
            obstacle.Margin * (SiteGeometry.RoughAllowance - 1) > ToleranceMetres
            && Array.Exists(covered, point =>
                SiteGeometry.Figure(obstacle).IsWithinDistance(point, obstacle.Margin * SiteGeometry.RoughAllowance)
            );
    }

    /// <summary>With a patch under each point that is outside by no more than the tolerance.</summary>
    private CableArea Patched(Point[] points)
    {
        Geometry[] patches =
        [
            .. points
                .Where(point =>
                    !Contains(point) && Free!.IsWithinDistance(Square(point, RoundingMetres), ToleranceMetres)
                )
                .Select(point => Square(point, 2 * ToleranceMetres)),
        ];
        return patches.Length == 0
            ? this
            : new(_rules, _allowed, Obstacles, [.. _patches, .. patches]) { LeavesBoundary = LeavesBoundary };
    }

    /// <summary>Joins each point outside the boundary to it, and then each parcel that has no substation to the nearest that has.</summary>
    private CableArea Bridged(Point[] points)
    {
        if (!FollowsBoundary)
            return Patched(points);
        var allowed = _allowed!;
        foreach (var point in points.Select(point => Square(point, ToleranceMetres)))
        {
            if (!allowed.Intersects(point))
                allowed = Overlay(allowed, Bridge(point, allowed), SpatialFunction.Union);
        }
        while (
            PolygonsOf(allowed) is { Length: > 1 } parcels
            && Array.Find(parcels, parcel => !HasSubstation(parcel)) is { } stranded
        )
        {
            var nearest = parcels.Where(parcel => !ReferenceEquals(parcel, stranded)).MinBy(stranded.Distance)!;
            allowed = Overlay(allowed, Bridge(stranded, nearest), SpatialFunction.Union);
        }
        var area = ReferenceEquals(allowed, _allowed)
            ? this
            : new(_rules, allowed, Obstacles, _patches) { LeavesBoundary = true };
        return area.Patched(points);
    }

    private bool HasSubstation(Polygon parcel) =>
        Array.Exists(_rules.Substations, one => parcel.Intersects(Square(one.Position, ToleranceMetres)));

    /// <summary>The hull of the parts of two figures that face each other. It is wider the longer it is, so that cables can fan out.</summary>
    private Geometry Bridge(Geometry from, Geometry to)
    {
        var ends = Array.ConvertAll(DistanceOp.NearestPoints(from, to), end => new Point(end.X, end.Y));
        var gap = ends[0].DistanceTo(ends[1]);
        var reach = gap + PassageMetres;
        Geometry[] facing =
        [
            Overlay(from, Square(ends[0], reach), SpatialFunction.Intersection),
            Overlay(to, Square(ends[1], reach), SpatialFunction.Intersection),
        ];
        return Mitred(new GeometryCollection(facing).ConvexHull(), ToleranceMetres);
    }
}
