using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>The plane of a study's metres, into which it takes the features of each of its files.</summary>
internal sealed class SiteFrame
{
    private const string Key = "site.crs";
    private const double PolarLatitude = 89;
    private const int OriginDecimals = 6;

    private readonly CommonSystem _systems;
    private readonly Reading _reading;

    /// <summary>The collection that gives the centre.</summary>
    private readonly FeatureCollection? _first;

    /// <summary>In that collection's system.</summary>
    private readonly Point _middle;

    /// <summary>The same in degrees, where its system is known. It chooses the shifts between datums.</summary>
    private readonly Point _place;

    /// <param name="stated">The study's <c>site.crs</c>.</param>
    /// <param name="ofWind">The study's <c>wind.crs</c>.</param>
    /// <param name="scaleAt">The scale of a projected system at the site's centre, by the features that give that.</param>
    private SiteFrame(
        IEnumerable<FeatureCollection> collections,
        CoordinateSystem? stated,
        CoordinateSystem? ofWind,
        Func<CoordinateSystem, Point, FeatureCollection, GroundScale?> scaleAt,
        Reading reading
    )
    {
        var filled = collections.Where(collection => collection.Features.Length > 0).ToList();
        _systems = new(filled, stated, ofWind);
        _reading = reading;
        var target = _systems.Target;
        Frame = new(target.Name) { Definition = target.Definition };
        if (filled.Count == 0)
            return;

        _first = Resolve(filled[0]);
        _middle = SiteCentre.Of(_first);
        _place = _first.System!.ToDegrees()(_middle);
        var centre = MiddleIn(target, _first);
        if (target.IsDegrees)
        {
            Frame = new(Crs: null, Math.Round(centre.X, OriginDecimals), Math.Round(centre.Y, OriginDecimals));
            var projection =
                $"x and y are metres from {Frame.Longitude}° E, {Frame.Latitude}° N by transverse Mercator";
            reading.Assume(Key, $"{CoordinateSystem.Degrees}; {projection}");
            return;
        }
        Centre = centre;
        reading.Assume(Key, $"{target}");
        var ofUnit = target.Unit == 1 ? null : new GroundScale(centre, target.Unit, 0, target.Unit);
        Frame = Frame with { Scale = scaleAt(target, centre, _first) ?? ofUnit };
        if (target.Datum is not null && (target.Datum != Datum.Modern || !target.IsConvertible))
            reading.Assume(
                Key,
                Conversion.Obstacle(target, CoordinateSystem.Degrees, _place) is { } obstacle
                    ? $"results have no longitude and latitude, since {obstacle}"
                    : $"results have their longitude and latitude by {target.Datum.ShiftAt(_place)}"
            );
    }

    public CoordinateFrame Frame { get; }

    /// <summary>In the study's metres.</summary>
    public Point Centre { get; }

    /// <param name="collections">All of the study's. The first that holds anything gives the centre.</param>
    public static SiteFrame Of(IEnumerable<FeatureCollection> collections, YamlValue study, Reading reading)
    {
        const string windKey = "wind.crs";
        var ofWind = SystemAt(windKey);
        if (ofWind is { Name: null } or { IsDegrees: true })
            throw study
                .At(windKey)!
                .Fault("a resource grid needs a projected system. Give its code, such as EPSG:25832.");
        var isOnMap = study.At(GroundMeasure.Key)?.Text == GroundMeasure.OnMap;
        return new(
            collections,
            SystemAt(Key),
            ofWind,
            (system, centre, first) => isOnMap ? null : GroundMeasure.ScaleOf(system, centre, first, reading),
            reading
        );

        CoordinateSystem? SystemAt(string key) =>
            study.At(key) is { } crs ? CrsParser.Parse(crs.Text, crs.Fault) : null;
    }

    /// <summary>The frame that takes more features into the coordinates of a study that is resolved already.</summary>
    /// <param name="origin">The study's file, for messages.</param>
    public static SiteFrame Of(Study study, string origin, FeatureCollection more, Reading reading) =>
        new([AnchorOf(study, origin), more], stated: null, ofWind: null, (_, _, _) => study.Frame.Scale, reading);

    /// <summary>For a collection that holds something. Refuses one that has nothing near the site.</summary>
    public PlacedFeatures Place(FeatureCollection collection)
    {
        var placed = Locate(Resolve(collection));

        // A table's x and y may be in a system that it does not name, and its degrees can stand in.
        if (!IsNear(placed) && collection.InDegrees is { } degrees && _systems.Target.IsConvertible)
        {
            var inDegrees = collection with
            {
                Features = degrees,
                InDegrees = null,
                System = CoordinateSystem.PlainDegrees,
            };
            placed = Locate(Resolve(inDegrees));
        }
        else if (collection.InDegrees is not null)
        {
            // On a site in degrees, only its own titles tell the system of a table's x and y.
            var planar = _systems.Target.IsDegrees ? collection : placed.Collection;
            var system = _systems.Target.IsDegrees ? (collection.System ?? CoordinateSystem.Metres) : planar.System!;
            CoordinatePairs.Check(planar, system, Frame, _place, _reading);
        }
        if (collection.Origin != _first!.Origin && !IsNear(placed))
        {
            throw collection.Fault(
                $"it lies hundreds of kilometres from {_first.Origin}. "
                    + "Are the two in one coordinate system, with x east and y north?"
            );
        }

        return placed;

        static bool IsNear(PlacedFeatures placed) =>
            placed.Features.Any(feature => placed.Centre.MetresTo(feature) <= SiteCentre.Near);
    }

    /// <summary>Whether the features that give the centre reach further from it than any site does.</summary>
    public bool SpansCountry() =>
        _first is not null
        && Locate(_first) is var placed
        && placed.Collection.Vertices.Any(vertex => placed.Centre.MetresTo(vertex) > SiteCentre.Near);

    /// <summary>One point in the study's own system, from which its frame is found again.</summary>
    private static FeatureCollection AnchorOf(Study study, string origin)
    {
        if (study.Frame is { Longitude: { } longitude, Latitude: { } latitude })
            return new([Feature.At(new(longitude, latitude))], CoordinateSystem.Degrees, origin);

        var corners = study.Site.Boundary.Select(shape => shape.Parts[0][0]);
        var known = corners.Concat(study.Layout?.Turbines.Positions ?? []);
        Feature[] anchor = [.. known.Take(1).Select(point => Feature.At(study.Frame.ToMap(point)))];
        return new(anchor, CrsParser.Of(study.Frame), origin);
    }

    private static bool IsProjectable(Point degrees) =>
        ValidRanges.Longitude.Contains(degrees.X) && Math.Abs(degrees.Y) <= PolarLatitude;

    private FeatureCollection Resolve(FeatureCollection collection)
    {
        var resolved = _systems.Resolve(collection);
        if (resolved.System!.IsDegrees && !resolved.Vertices.All(IsProjectable))
            throw resolved.Fault(
                "its coordinates are not longitude and latitude, or are at a pole. Check their order, and site.crs."
            );
        return resolved;
    }

    private PlacedFeatures Locate(FeatureCollection resolved)
    {
        var (own, target) = (resolved.System!, _systems.Target);
        var centre = new SiteCentre(MiddleIn(own, resolved), own);
        var unwrapped = resolved with { Features = Array.ConvertAll(resolved.Features, centre.Unwrapped) };
        if (own == target && !own.IsDegrees)
            return new(unwrapped, centre, Frame.Scale is null ? null : new(Frame.FromMap, resolved.Fault));

        var conversion = Conversion.Between(own, target, _place) ?? throw _systems.Inconvertible(resolved, _place);
        if (own != target)
            _reading.Assume(Key, $"{Path.GetFileName(resolved.Origin)} converted from {own}{conversion.Note}");
        Func<Point, Point> toMetres = Frame.Projection() is { } centred ? centred.ToMetres : Frame.FromMap;
        return new(unwrapped, centre, new(point => toMetres(conversion.Apply(point)), resolved.Fault))
        {
            Accuracy = conversion.Accuracy,
        };
    }

    /// <param name="needing">What is refused where there is no way.</param>
    private Point MiddleIn(CoordinateSystem system, FeatureCollection needing)
    {
        var own = _first!.System!;
        if (system == own)
            return _middle;
        var conversion = Conversion.Between(own, system, _place) ?? throw _systems.Inconvertible(needing, _place);
        var middle = conversion.Apply(_middle);
        var isValid = system.IsDegrees ? IsProjectable(middle) : ValidRanges.Coordinate.Contains(middle.X + middle.Y);
        return isValid
            ? middle
            : throw _first.Fault($"it has no place in {system}. Check the systems of the study's files.");
    }
}
