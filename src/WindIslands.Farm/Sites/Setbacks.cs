using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Buffer;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Simplify;
using WindIslands.Farm.Layouts;
using Point = WindIslands.Farm.Layouts.Point;

namespace WindIslands.Farm.Sites;

/// <summary>
/// Takes the setback and the exclusions out of a site's boundary. Arcs are approximated on the safe side.
/// </summary>
internal static class Setbacks
{
    /// <summary>The area keeps this far inside every limit, so that rounding to millimetres cannot cross one.</summary>
    private const double Inset = 0.001;

    /// <summary>
    /// A site with more vertices to widen than this is drawn roughly, which costs 2% of a setback.
    /// </summary>
    private const int MostFineVertices = 2500;

    /// <summary>The arcs round a shape are about as much work as so many vertices.</summary>
    private const int VerticesPerShape = 8;

    // As the rough pair in SiteGeometry, with more chords.
    private const int FineSegmentsPerQuadrant = 48;
    private const double FineAllowance = 1.0005;

    /// <summary>The share of its setback by which an outline may move when it is simplified.</summary>
    private const double SimplifiedShare = 0.0025;

    /// <summary>
    /// The time to widen a jagged line grows with the square of its vertices, so it is done in pieces.
    /// </summary>
    private const int VerticesPerPiece = 32;

    /// <summary>So many small neighbours are quicker to widen as one than to widen apart and join.</summary>
    private const int PiecesPerBuffer = 16;

    /// <summary>The search and the result files both need it, and for a large site it takes seconds.</summary>
    private static readonly ConditionalWeakTable<Site, Geometry> Known = [];

    /// <summary>The area that is left. It is shared, and must not be changed.</summary>
    public static Geometry Buildable(Site site) => Known.GetValue(site, Work);

    private static Geometry Work(Site site)
    {
        var outline = SiteGeometry.Outline(site);
        var exclusions = Array.FindAll(site.Exclusions, shape => CanReach(shape, outline.EnvelopeInternal));
        var vertices = exclusions
            .Where(shape => shape.Margin > 0)
            .Sum(shape => VerticesPerShape + shape.Parts.Sum(part => part.Length));
        if (site.Setback > 0)
            vertices += site.Boundary.Sum(shape => shape.Parts.Sum(part => part.Length));
        return vertices <= MostFineVertices
            ? Fine(outline, site.Setback, exclusions)
            : Rough(outline, site.Setback, exclusions);
    }

    private static bool CanReach(Shape exclusion, Envelope site)
    {
        var (least, most) = SiteGeometry.BoundsOf(
            exclusion with
            {
                Margin = exclusion.Margin * SiteGeometry.RoughAllowance + Inset,
            }
        );
        return site.Intersects(new Envelope(least.ToCoordinate(), most.ToCoordinate()));
    }

    private static Geometry Fine(Geometry outline, double setback, Shape[] exclusions)
    {
        var zones = exclusions.Select(shape => Widened(SiteGeometry.Figure(shape), shape.Margin));
        var excluded = SiteGeometry.Union([.. zones.Where(zone => zone.Dimension == Dimension.Surface)]);
        return Mitred(Without(Widened(outline, -setback), excluded), -Inset);

        static Geometry Widened(Geometry figure, double margin) =>
            margin == 0 ? figure : SiteGeometry.Rounded(figure, margin * FineAllowance, FineSegmentsPerQuadrant);
    }

    /// <summary>
    /// Each part is given its own inset, since to shrink the whole would take longer than all the rest.
    /// </summary>
    private static Geometry Rough(Geometry outline, double setback, Shape[] exclusions)
    {
        var pieces = exclusions.SelectMany(shape => PiecesOf(SiteGeometry.Figure(shape), shape.Margin));
        if (setback > 0)
            return Without(outline, Merged([.. pieces, .. Band(outline, setback)]));
        return Without(Mitred(outline, -Inset), Merged([.. pieces]));
    }

    private static IEnumerable<Piece> PiecesOf(Geometry figure, double margin)
    {
        var isArea = figure.Dimension == Dimension.Surface;
        if (margin == 0)
            return isArea ? [new(figure, Margin: 0)] : [];
        if (IsSmall(figure))
            return [new(figure, margin)];
        return isArea ? Band(figure, margin).Append(new(figure, Margin: 0)) : Band(figure, margin);
    }

    /// <summary>Pieces that together cover all within a margin of a figure's lines.</summary>
    private static IEnumerable<Piece> Band(Geometry figure, double margin)
    {
        var tolerance = margin * SimplifiedShare;
        foreach (var line in LinearComponentExtracter.GetLines(figure))
        {
            var vertices = DouglasPeuckerLineSimplifier.Simplify(line.Coordinates, tolerance);
            for (var first = 0; first + 1 < vertices.Length; first += VerticesPerPiece)
            {
                var end = Math.Min(first + VerticesPerPiece + 1, vertices.Length);
                yield return new(new LineString(vertices[first..end]), margin + tolerance);
            }
        }
    }

    /// <summary>Widens and joins neighbours first, so that little is held in memory at a time.</summary>
    private static Geometry Merged(Piece[] pieces)
    {
        if (pieces.Length == 0)
            return Polygon.Empty;
        if (pieces is [{ Margin: 0 } bare])
            return Mitred(bare.Figure, Inset);

        var margin = pieces[0].Margin;
        var areSmallAndAlike =
            margin > 0
            && pieces.Length <= PiecesPerBuffer
            && pieces.All(piece => piece.Margin == margin && IsSmall(piece.Figure));
        if (pieces.Length == 1 || areSmallAndAlike)
        {
            var together = new GeometryCollection(Array.ConvertAll(pieces, piece => piece.Figure));
            return SiteGeometry.Rounded(
                together,
                (margin + Inset) * SiteGeometry.RoughAllowance,
                SiteGeometry.RoughSegmentsPerQuadrant
            );
        }

        var size = Bounds.Around(Array.ConvertAll(pieces, piece => piece.Start)).Size;
        Piece[] sorted = [.. pieces.OrderBy(piece => size.X > size.Y ? piece.Start.X : piece.Start.Y)];
        var half = sorted.Length / 2;
        return OverlayNGRobust.Overlay(Merged(sorted[..half]), Merged(sorted[half..]), SpatialFunction.Union);
    }

    private static bool IsSmall(Geometry figure) => figure.NumPoints <= VerticesPerPiece;

    private static Geometry Without(Geometry area, Geometry excluded) =>
        OverlayNGRobust.Overlay(area, excluded, SpatialFunction.Difference);

    private static Geometry Mitred(Geometry figure, double margin) =>
        figure.Buffer(margin, new BufferParameters { JoinStyle = JoinStyle.Mitre });

    /// <summary>A figure that is yet to be widened.</summary>
    private sealed record Piece(Geometry Figure, double Margin)
    {
        public Point Start { get; } = new(Figure.Coordinate.X, Figure.Coordinate.Y);
    }
}
