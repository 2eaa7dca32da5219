using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Distance;

namespace WindIslands.Farm.Sites;

internal enum ViolationKind
{
    Boundary,
    Exclusion,
    Spacing,
    Neighbour,
    Grid,
}

/// <param name="Kind">The constraint that is broken.</param>
/// <param name="Turbine">Its index in the layout.</param>
/// <param name="Other">The index of the other turbine, the neighbour or the exclusion.</param>
/// <param name="Metres">By how much.</param>
internal sealed record Violation(ViolationKind Kind, int Turbine, int? Other, double Metres);

/// <summary>Judges layouts by distances to the site's own shapes, sharing no short cut with the search. Thread-safe.</summary>
internal sealed class SiteCheck
{
    /// <summary>Published layouts are rounded, so a user's is allowed this many metres.</summary>
    public const double UserTolerance = 0.1;

    public const double SearchTolerance = 0.001;

    private readonly Site _site;
    private readonly Figure? _outline;
    private readonly Figure[] _exclusions;
    private readonly STRtree<int> _exclusionIndex = new();

    public SiteCheck(Site site)
    {
        _site = site;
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

    public Violation[] Violations(Point[] layout, double toleranceMetres)
    {
        var found = new List<Violation>();
        for (var turbine = 0; turbine < layout.Length; turbine++)
        {
            found.AddRange(Breaches(layout[turbine], turbine).Where(breach => breach.Metres > toleranceMetres));
            for (var other = turbine + 1; other < layout.Length; other++)
            {
                var shortfall = _site.Spacing - layout[turbine].DistanceTo(layout[other]);
                if (shortfall > toleranceMetres)
                    found.Add(new(ViolationKind.Spacing, turbine, other, shortfall));
            }
        }
        return [.. found];
    }

    /// <summary>Whether a lone turbine could stand here.</summary>
    public bool Allows(Point point) => Breaches(point, 0).All(breach => breach.Metres <= SearchTolerance);

    private IEnumerable<Violation> Breaches(Point point, int turbine)
    {
        var at = point.ToCoordinate();
        if (_outline is not null && (_site.Setback > 0 || !_outline.Covers(at)))
            yield return new(ViolationKind.Boundary, turbine, null, _site.Setback + _outline.SignedDistance(at));
        foreach (var exclusion in _exclusionIndex.Query(new Envelope(at)).Order())
            yield return new(
                ViolationKind.Exclusion,
                turbine,
                exclusion,
                _site.Exclusions[exclusion].Margin - _exclusions[exclusion].SignedDistance(at)
            );
        for (var neighbour = 0; neighbour < _site.Neighbours.Length; neighbour++)
        {
            if (_site.Spacing - point.DistanceTo(_site.Neighbours[neighbour]) is > 0 and var shortfall)
                yield return new(ViolationKind.Neighbour, turbine, neighbour, shortfall);
        }
        if (_site.Grid is { } grid)
            yield return new(ViolationKind.Grid, turbine, null, point.DistanceTo(grid.Nearest(point)));
    }

    private sealed class Figure(Geometry geometry)
    {
        private readonly Lazy<IndexedFacetDistance> _edges = new(() => new(geometry));
        private readonly IndexedPointInAreaLocator? _interior =
            geometry.Dimension == Dimension.Surface ? Indexed(geometry) : null;

        public bool Covers(Coordinate at) => _interior is not null && _interior.Locate(at) != Location.Exterior;

        /// <summary>The distance to the figure's edge, negative inside it.</summary>
        public double SignedDistance(Coordinate at) =>
            _edges.Value.Distance(new NetTopologySuite.Geometries.Point(at)) * (Covers(at) ? -1 : 1);

        /// <summary>The locator builds its index at the first query, which must not race with another.</summary>
        private static IndexedPointInAreaLocator Indexed(Geometry area)
        {
            var locator = new IndexedPointInAreaLocator(area);
            locator.Locate(area.Coordinate);
            return locator;
        }
    }
}
