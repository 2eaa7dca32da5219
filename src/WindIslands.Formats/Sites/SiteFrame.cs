using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Sites;

/// <summary>The plane of a study's metres, into which it takes the features of each of its files.</summary>
internal sealed class SiteFrame
{
    /// <summary>Within this many metres of the equator, Mercator's scale is true to 0.01%.</summary>
    private const double MercatorTrueBelt = 90_000;

    /// <summary>An exclusion that comes near the site, such as a pipeline, may run on for this many degrees.</summary>
    private const double ExclusionArc = 30;

    private const double PolarLatitude = 89;
    private const int OriginDecimals = 6;

    /// <summary>Null where the study has no features at all.</summary>
    private readonly SiteCentre? _centre;

    /// <summary>Null where the study is in metres already.</summary>
    private readonly FeatureProjector? _projector;

    private SiteFrame(CoordinateFrame frame, SiteCentre? centre)
    {
        Frame = frame;
        _centre = centre;
        _projector = frame.Projection() is { } projection ? new(projection) : null;
    }

    public CoordinateFrame Frame { get; }

    /// <param name="collections">All of the study's. The first that holds anything gives the centre.</param>
    /// <param name="stated">The study's <c>site.crs</c>.</param>
    /// <param name="reading">Takes the choice as an assumption.</param>
    public static SiteFrame Of(IEnumerable<FeatureCollection> collections, CoordinateSystem? stated, Reading reading)
    {
        var filled = collections.Where(collection => collection.Vertices.Any()).ToList();
        var system = CommonSystem.Of(filled, stated);
        if (filled is not [var first, ..])
            return new(new CoordinateFrame(system.Name), centre: null);
        return system.IsDegrees ? OfDegrees(first, reading) : OfMetres(first, system, reading);
    }

    /// <summary>The features in metres. Exclusions in degrees may span a country, so far ones are left out.</summary>
    public Feature[] ToMetres(FeatureCollection collection, FeatureRole role)
    {
        if (_centre is null || collection.Features.Length == 0)
            return [];
        var own = _projector is null ? collection : InDegrees(collection);
        if (own.Origin != _centre.Origin && !own.Features.Any(_centre.IsNear))
        {
            throw own.Fault(
                $"it lies hundreds of kilometres from {_centre.Origin}. "
                    + "Are the two in one coordinate system, with x east and y north?"
            );
        }
        if (_projector is null)
            return own.Features;
        return Array.ConvertAll(Projectable(own, role, _centre), feature => _projector.Project(feature, own.Fault));
    }

    private static SiteFrame OfDegrees(FeatureCollection first, Reading reading)
    {
        var centre = SiteCentre.Of(InDegrees(first), isDegrees: true);
        var longitude = Math.Round(centre.Position.X, OriginDecimals);
        var latitude = Math.Round(centre.Position.Y, OriginDecimals);
        var projection = $"x and y are metres from {longitude}° E, {latitude}° N by transverse Mercator";
        reading.Assume("site.crs", $"{CoordinateSystem.Degrees}; {projection}");
        return new(new CoordinateFrame(Crs: null, longitude, latitude), centre);
    }

    private static SiteFrame OfMetres(FeatureCollection first, CoordinateSystem system, Reading reading)
    {
        var centre = SiteCentre.Of(first, isDegrees: false);
        if (system.IsMercator && Math.Abs(centre.Position.Y) > MercatorTrueBelt)
        {
            throw first.Fault(
                $"it is in {system}, a Mercator map on which distances are too long. "
                    + "Export it in UTM, or in longitude and latitude."
            );
        }
        reading.Assume("site.crs", $"{system}, with y taken as north");
        return new(new CoordinateFrame(system.Name), centre);
    }

    private static FeatureCollection InDegrees(FeatureCollection collection) =>
        collection with
        {
            Features = collection.InDegrees ?? collection.Features,
        };

    /// <summary>The features that concern the site, which must lie where its projection holds.</summary>
    private static Feature[] Projectable(FeatureCollection degrees, FeatureRole role, SiteCentre centre)
    {
        if (
            degrees.Vertices.Any(point => !ValidRanges.Longitude.Contains(point.X) || Math.Abs(point.Y) > PolarLatitude)
        )
            throw degrees.Fault(
                "its coordinates are not longitude and latitude, or are at a pole. Check their order, and site.crs."
            );

        var areExclusions = role == FeatureRole.Exclusions;
        var features = areExclusions ? Array.FindAll(degrees.Features, centre.IsNear) : degrees.Features;
        var reach = areExclusions ? ExclusionArc : SiteCentre.NearArc;
        if (features.SelectMany(feature => feature.Vertices).Any(point => centre.ArcTo(point) > reach))
        {
            throw degrees.Fault(
                "in degrees it reaches hundreds of kilometres from the site. "
                    + "Clip it; or, if it is in metres, set site.crs to metres."
            );
        }
        return features;
    }
}
