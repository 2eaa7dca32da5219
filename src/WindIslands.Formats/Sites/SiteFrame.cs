using WindIslands.Farm.Sites;

namespace WindIslands.Formats.Sites;

/// <summary>The one coordinate system of a study's drawings, which takes each of them to metres.</summary>
internal sealed class SiteFrame
{
    /// <summary>How far, in metres, a projected edge may stray from the one drawn in degrees.</summary>
    private const double EdgeError = 0.0002;

    /// <summary>The greatest distance from the site's centre, in degrees of arc, at which the projection is used.</summary>
    private const double ReachDegrees = 3;

    private const double FurthestApart = 300_000;

    /// <summary>Within this many metres of the equator, Mercator's scale is true to 0.01%.</summary>
    private const double MercatorTrueBelt = 90_000;

    private readonly TransverseMercator? _projection;
    private readonly Drawing? _anchor;
    private readonly Point _centre;
    private int _verticesAdded;

    /// <param name="drawings">All of them, the boundary first.</param>
    /// <param name="stated">The study's <c>site.crs</c>, which holds for drawings that name no system.</param>
    /// <param name="reading">Takes the choice as an assumption.</param>
    public SiteFrame(IReadOnlyList<Drawing> drawings, CoordinateSystem? stated, Reading reading)
    {
        var drawn = drawings.Where(drawing => drawing.Points.Any()).ToList();
        var system = Agree(drawn, stated);
        Frame = new(system.Name);
        if ((_anchor = drawn.FirstOrDefault()) is null)
            return;

        var points = (system.IsDegrees ? InDegrees(_anchor) : _anchor).Points.ToList();

        // Longitudes are taken beside the first, so that a site may straddle the antimeridian.
        var xs = points
            .Select(point => system.IsDegrees ? points[0].X + Math.IEEERemainder(point.X - points[0].X, 360) : point.X)
            .ToList();
        _centre = new((xs.Min() + xs.Max()) / 2, (points.Min(point => point.Y) + points.Max(point => point.Y)) / 2);
        if (system.IsMercator && Math.Abs(_centre.Y) > MercatorTrueBelt)
        {
            throw _anchor.Fault(
                $"it is in {system}, a Mercator map on which distances are too long. Export it in UTM, or in longitude and latitude."
            );
        }
        if (system.IsDegrees)
        {
            Frame = new(null, Math.Round(_centre.X, 6), Math.Round(_centre.Y, 6));
            _projection = Frame.Projection();
        }
        reading.Assume(
            "site.crs",
            system.IsDegrees
                ? $"{system}; x and y are metres from {Frame.Longitude}° E, {Frame.Latitude}° N by transverse Mercator"
                : $"{system}, with y taken as north"
        );
    }

    public CoordinateFrame Frame { get; }

    /// <summary>
    /// A drawing's features in metres. Of exclusions, which may come from a whole country's map, those far away are left out.
    /// </summary>
    public Feature[] Project(Drawing drawing, Role role)
    {
        if (_projection is not null)
            drawing = InDegrees(drawing);
        var features = drawing.Features;
        if (features.Length == 0)
            return [];
        if (drawing.Origin != _anchor!.Origin && !features.Any(IsNear))
        {
            throw drawing.Fault(
                $"it lies hundreds of kilometres from {_anchor.Origin}. Are the two in one coordinate system, with x east and y north?"
            );
        }
        if (_projection is null)
            return features;

        if (drawing.Points.Any(point => Math.Abs(point.X) > 360 || Math.Abs(point.Y) > 89))
            throw drawing.Fault(
                "its coordinates are not longitude and latitude, or are at a pole. Check their order, and site.crs."
            );
        features = role == Role.Exclusions ? Array.FindAll(features, IsNear) : features;
        var reach = role == Role.Exclusions ? 10 * ReachDegrees : ReachDegrees;
        if (
            features
                .SelectMany(feature => feature.Parts)
                .SelectMany(part => part)
                .Any(point => ArcFromCentre(point) > reach)
        )
        {
            throw drawing.Fault(
                "in degrees it reaches hundreds of kilometres from the site. Clip it; or, if it is in metres, set site.crs to metres."
            );
        }
        return Array.ConvertAll(features, feature =>
            feature with
            {
                Parts = Array.ConvertAll(feature.Parts, part => Project(drawing, feature.Kind, part)),
            }
        );
    }

    private static Drawing InDegrees(Drawing drawing) =>
        drawing.InDegrees is { } features ? drawing with { Features = features } : drawing;

    private static CoordinateSystem Agree(List<Drawing> drawings, CoordinateSystem? stated)
    {
        // A table with both kinds of column follows the others.
        var known = drawings
            .Where(drawing => drawing.InDegrees is null)
            .Select(drawing => (drawing.Origin, System: SystemOf(drawing, stated)))
            .ToList();
        if (stated is not null)
            known.Insert(0, ("site.crs", stated));
        if (known.Count == 0)
            return CoordinateSystem.Metres;

        // A code in site.crs vouches for systems that are known only by a name.
        var named = known
            .Where(each => each.System.Name is not null && (each.System.HasCode || stated?.HasCode != true))
            .ToList();
        Refuse(known, system => system.IsDegrees, "Export them in one system.");
        Refuse(
            named,
            system => system.Name,
            "Export them in one system; or, if these are two names for one, give its EPSG code as site.crs."
        );
        return named.Count > 0 ? named[0].System : known[0].System;

        static void Refuse(
            List<(string Origin, CoordinateSystem System)> all,
            Func<CoordinateSystem, object?> aspect,
            string remedy
        )
        {
            if (all.DistinctBy(each => aspect(each.System)).ToList() is [var one, var other, ..])
                throw new InputException(
                    $"{other.Origin}: it is in {other.System}, but {one.Origin} is in {one.System}. {remedy}"
                );
        }
    }

    private static CoordinateSystem SystemOf(Drawing drawing, CoordinateSystem? stated)
    {
        if (drawing.System is { } own)
            return own;
        var points = drawing.Points.ToList();
        var fitsDegrees = points.TrueForAll(point => Math.Abs(point.X) <= 360 && Math.Abs(point.Y) <= 90);
        if (drawing.DefaultsToDegrees && fitsDegrees && stated is not { IsDegrees: false, Name: null })
            return CoordinateSystem.Degrees;
        if (stated is not null)
            return stated.IsDegrees ? stated : CoordinateSystem.Metres;

        var span = points.Max(point => point.DistanceTo(points[0]));
        if (
            fitsDegrees
            && span is > 0 and < ReachDegrees
            && !points.TrueForAll(point => double.IsInteger(point.X) && double.IsInteger(point.Y))
        )
        {
            throw drawing.Fault(
                "its x and y look like degrees, since as metres they would span a few steps. Set site.crs to degrees or metres."
            );
        }
        return CoordinateSystem.Metres;
    }

    private double ArcFromCentre(Point degrees) =>
        double.Hypot(
            Math.IEEERemainder(degrees.X - _centre.X, 360) * Math.Cos(double.DegreesToRadians(_centre.Y)),
            degrees.Y - _centre.Y
        );

    /// <summary>Whether a feature's bounding box comes near the site's centre.</summary>
    private bool IsNear(Feature feature)
    {
        var points = feature.Parts.SelectMany(part => part).DefaultIfEmpty(_centre).ToList();
        var nearest = new Point(
            Math.Clamp(_centre.X, points.Min(point => point.X), points.Max(point => point.X)),
            Math.Clamp(_centre.Y, points.Min(point => point.Y), points.Max(point => point.Y))
        );
        return _projection is null
            ? nearest.DistanceTo(_centre) <= FurthestApart + feature.Radius
            : ArcFromCentre(nearest) <= ReachDegrees;
    }

    /// <summary>An edge that is straight in degrees curves when projected, so it is halved until its pieces follow the curve.</summary>
    private Point[] Project(Drawing drawing, ShapeKind kind, Point[] degrees)
    {
        List<Point> metres = [];
        foreach (var (i, vertex) in degrees.Index())
        {
            metres.Add(ToMetres(vertex));
            if (i + 1 < degrees.Length || kind == ShapeKind.Polygon)
                Between(vertex, degrees[(i + 1) % degrees.Length]);
        }
        return [.. metres];

        void Between(Point from, Point to)
        {
            var middle = from + new Point(Math.IEEERemainder(to.X - from.X, 360), to.Y - from.Y) * 0.5;
            if (ToMetres(middle).DistanceTo((ToMetres(from) + ToMetres(to)) * 0.5) <= EdgeError)
                return;
            if (++_verticesAdded > Limits.Vertices)
                throw drawing.Fault(
                    $"once projected, {Limits.Passed("vertices", Limits.Vertices)}. Clip it to the site."
                );
            Between(from, middle);
            metres.Add(ToMetres(middle));
            Between(middle, to);
        }
    }

    /// <summary>Rounded to micrometres, so that a layout written in degrees reads back as the very same metres.</summary>
    private Point ToMetres(Point degrees)
    {
        var (x, y) = _projection!.ToMetres(degrees);
        return new(Math.Round(x * 1e6) / 1e6, Math.Round(y * 1e6) / 1e6);
    }
}
