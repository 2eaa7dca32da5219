using NetTopologySuite.Densify;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Buffer;
using NetTopologySuite.Operation.Distance;
using Point = WindIslands.Farm.Layouts.Point;

namespace WindIslands.Farm.Sites;

/// <summary>
/// The line round a site, at the boundary's setback. Holes and exclusions are no part of it. Thread-safe.
/// </summary>
internal sealed class OuterEdge
{
    /// <summary>A turbine within so many metres of it stands on it.</summary>
    private const double Reach = 1;

    /// <summary>Metres inside it, so that rounding to millimetres leaves a place on the site.</summary>
    private const double Inset = 0.003;

    private const int MostPlaces = 10_000;
    private const double LeastPitch = 1;
    private const int SegmentsPerQuadrant = 64;

    private readonly Geometry _line;
    private readonly IndexedFacetDistance? _distance;

    public OuterEdge(Site site)
    {
        var parcels = PolygonExtracter.GetPolygons(SiteGeometry.Outline(site)).Cast<Polygon>();
        var filled = SiteGeometry.Union([.. parcels.Select(parcel => new Polygon(parcel.Shell))]);
        _line = filled
            .Buffer(-site.Setback - Inset, new BufferParameters(SegmentsPerQuadrant) { SimplifyFactor = 0 })
            .Boundary;
        _distance = _line.IsEmpty ? null : new(_line);
    }

    public bool Holds(Point point) =>
        _distance?.Distance(new NetTopologySuite.Geometries.Point(point.ToCoordinate())) <= Reach;

    /// <summary>Close together, and in order along it.</summary>
    public IEnumerable<Point> Places()
    {
        var pitch = Math.Max(LeastPitch, _line.Length / MostPlaces);
        var vertices = _line.IsEmpty ? [] : Densifier.Densify(_line, pitch).Coordinates;
        return vertices.Select(vertex => new Point(vertex.X, vertex.Y).ToMillimetres()).Distinct();
    }
}
