using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Distance;

namespace WindIslands.Farm.Sites;

using Point = WindIslands.Farm.Layouts.Point;

/// <summary>
/// Measures a point against the site's own shapes, sharing no short cut with the search. Thread-safe.
/// </summary>
internal sealed class SiteDistances
{
    private readonly Figure? _outline;
    private readonly Figure[] _exclusions;
    private readonly STRtree<int> _exclusionIndex = new();

    public SiteDistances(Site site)
    {
        Site = site;
        _outline = site.Boundary.Length > 0 ? new(SiteGeometry.Outline(site)) : null;
        _exclusions = new Figure[site.Exclusions.Length];
        foreach (var (index, shape) in site.Exclusions.Index())
        {
            var geometry = SiteGeometry.Figure(shape);
            var reach = geometry.EnvelopeInternal.Copy();
            reach.ExpandBy(shape.Margin);
            _exclusions[index] = new(geometry);
            _exclusionIndex.Insert(reach, index);
        }
        _exclusionIndex.Build();
    }

    public Site Site { get; }

    /// <summary>Metres beyond the boundary's setback; zero or less within it.</summary>
    public double OutsideBoundary(Point point)
    {
        var at = point.ToCoordinate();
        if (_outline is null || (Site.Setback <= 0 && _outline.Covers(at)))
            return 0;
        return Site.Setback + _outline.SignedDistance(at);
    }

    /// <summary>For each exclusion nearby, the metres inside its setback; zero or less outside it.</summary>
    public IEnumerable<(int Exclusion, double Metres)> InsideExclusions(Point point)
    {
        var at = point.ToCoordinate();
        var nearby = _exclusionIndex.Query(new Envelope(at)).Order();
        return nearby.Select(index => (index, Site.Exclusions[index].Margin - _exclusions[index].SignedDistance(at)));
    }

    /// <summary>Metres from the grid's nearest point; zero where the site has no grid.</summary>
    public double OffGrid(Point point) => Site.Grid is { } grid ? point.DistanceTo(grid.Nearest(point)) : 0;

    private sealed class Figure(Geometry geometry)
    {
        private readonly Lazy<IndexedFacetDistance> _edges = new(() => new(geometry));
        private readonly IndexedPointInAreaLocator? _interior =
            geometry.Dimension == Dimension.Surface ? SiteGeometry.Locator(geometry) : null;

        public bool Covers(Coordinate at) => _interior is not null && _interior.Locate(at) != Location.Exterior;

        /// <summary>The distance to the figure's edge, negative inside it.</summary>
        public double SignedDistance(Coordinate at)
        {
            var distance = _edges.Value.Distance(new NetTopologySuite.Geometries.Point(at));
            return Covers(at) ? -distance : distance;
        }
    }
}
