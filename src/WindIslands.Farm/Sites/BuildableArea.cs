using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using WindIslands.Farm.Layouts;
using Point = WindIslands.Farm.Layouts.Point;

namespace WindIslands.Farm.Sites;

/// <summary>
/// The boundary less its setback and the exclusions, made quick for the search's millions of queries.
/// </summary>
internal sealed class BuildableArea
{
    private readonly Edge[] _edges;
    private readonly double[] _lengthBefore;
    private readonly EdgeRaster _raster;

    public BuildableArea(Site site)
    {
        var area = Setbacks.Buildable(site);
        if (area.IsEmpty)
            throw new InputException(
                "site: the exclusions and setbacks leave no room inside the boundary. Check them and their units."
            );

        _edges = [.. LineStringExtracter.GetLines(area.Boundary).SelectMany(EdgesOf)];
        _lengthBefore = new double[_edges.Length + 1];
        for (var i = 0; i < _edges.Length; i++)
            _lengthBefore[i + 1] = _lengthBefore[i] + _edges[i].From.DistanceTo(_edges[i].To);
        _raster = new(area, _edges);

        SquareMetres = area.Area;
        Parcels = [.. PolygonExtracter.GetPolygons(area).Select(parcel => BoundsOf(parcel.EnvelopeInternal))];
        Bounds = BoundsOf(area.EnvelopeInternal);
    }

    public double SquareMetres { get; }

    /// <summary>The length of all its edges, those of holes included.</summary>
    public double Perimeter => _lengthBefore[^1];

    public Bounds Bounds { get; }

    /// <summary>The bounds of each separate piece.</summary>
    public Bounds[] Parcels { get; }

    public bool Contains(Point point) => _raster.Contains(point);

    /// <summary>A point of the outline at or close to the nearest one.</summary>
    public Point NearestEdgePoint(Point point) => _raster.NearestEdgePoint(point);

    /// <summary>The point itself if it is inside, else a nearby point of the outline.</summary>
    public Point Project(Point point) => Contains(point) ? point : NearestEdgePoint(point);

    /// <summary>Turns three numbers in [0, 1) into a point of the area, close to uniformly.</summary>
    public Point Sample(double cell, double east, double north)
    {
        var centre = _raster.OpenCells[(int)(cell * _raster.OpenCells.Length)];
        return Project(centre + new Point(east - 0.5, north - 0.5) * _raster.CellSize);
    }

    /// <summary>The point at a share in [0, 1) of the way along the whole outline.</summary>
    public Point AlongOutline(double share)
    {
        var length = share * Perimeter;
        var found = _lengthBefore.AsSpan().BinarySearch(length);
        var i = Math.Min(found >= 0 ? found : ~found - 1, _edges.Length - 1);
        return _edges[i].At((length - _lengthBefore[i]) / (_lengthBefore[i + 1] - _lengthBefore[i]));
    }

    /// <summary>The metres along the outline at which it turns by more than 30°, or goes on to another ring.</summary>
    public IEnumerable<double> Corners()
    {
        const double CosineOfLeastTurn = 0.866;
        for (var i = 1; i < _edges.Length; i++)
        {
            var (before, after) = (_edges[i - 1], _edges[i]);
            var lengths = before.From.DistanceTo(before.To) * after.From.DistanceTo(after.To);
            var cosine = (before.To - before.From).Dot(after.To - after.From) / lengths;
            if (before.To != after.From || cosine < CosineOfLeastTurn)
                yield return _lengthBefore[i];
        }
    }

    private static IEnumerable<Edge> EdgesOf(Geometry ring)
    {
        var points = Array.ConvertAll(ring.Coordinates, vertex => new Point(vertex.X, vertex.Y));
        return points.Zip(points.Skip(1), (from, to) => new Edge(from, to)).Where(edge => edge.From != edge.To);
    }

    private static Bounds BoundsOf(Envelope box) => new(new(box.MinX, box.MinY), new(box.MaxX, box.MaxY));
}
