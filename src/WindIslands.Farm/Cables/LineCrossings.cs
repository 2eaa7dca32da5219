using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using WindIslands.Farm.Sites;
using Point = WindIslands.Farm.Layouts.Point;

namespace WindIslands.Farm.Cables;

/// <param name="Cable">The index of its turbine.</param>
/// <param name="Line">Where the user drew what is crossed.</param>
/// <param name="Degrees">Between the two, up to 90.</param>
internal sealed record LineCrossing(int Cable, Provenance? Line, Point Position, double Degrees);

/// <summary>Finds where cables cross the lines among a site's exclusions, such as pipelines and roads.</summary>
internal sealed class LineCrossings
{
    private readonly STRtree<(LineSegment Piece, Provenance? Source)> _pieces = new();

    private LineCrossings(Shape[] lines)
    {
        foreach (var line in lines)
        {
            foreach (var piece in PiecesOf(line.Parts[0]))
                _pieces.Insert(new(piece.P0, piece.P1), (piece, line.Source));
        }
        _pieces.Build();
    }

    /// <returns>Null where the site has no such line.</returns>
    public static LineCrossings? Of(Site site) =>
        Array.FindAll(site.Exclusions, shape => shape.Kind == ShapeKind.Line) is [_, ..] lines ? new(lines) : null;

    /// <summary>Cable by cable, each from its turbine on. One at a vertex is found on both sides of it, and listed once.</summary>
    public LineCrossing[] Along(IEnumerable<Point[]> paths) =>
        [
            .. paths
                .SelectMany((path, cable) => PiecesOf(path).SelectMany(piece => On(cable, piece)))
                .DistinctBy(crossing => (crossing.Cable, crossing.Line, crossing.Position)),
        ];

    private static IEnumerable<LineSegment> PiecesOf(Point[] path) =>
        path.Zip(path.Skip(1))
            .Where(ends => ends.First != ends.Second)
            .Select(ends => new LineSegment(ends.First.ToCoordinate(), ends.Second.ToCoordinate()));

    private static double DegreesBetween(LineSegment one, LineSegment other)
    {
        var (a, b) = (Direction(one), Direction(other));
        return double.RadiansToDegrees(Portable.Atan2(Math.Abs(a.Cross(b)), Math.Abs(a.Dot(b))));

        static Point Direction(LineSegment piece) => new(piece.P1.X - piece.P0.X, piece.P1.Y - piece.P0.Y);
    }

    private IEnumerable<LineCrossing> On(int cable, LineSegment piece) =>
        from line in _pieces.Query(new(piece.P0, piece.P1))
        let at = piece.Intersection(line.Piece)
        where at is not null
        orderby at.Distance(piece.P0)
        select new LineCrossing(
            cable,
            line.Source,
            new Point(at.X, at.Y).ToMillimetres(),
            DegreesBetween(piece, line.Piece)
        );
}
