using WindIslands.Farm.Layouts;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Features;

namespace WindIslands.Formats.Sites;

/// <summary>Finds the coordinate system of each of a study's files, and the one that they are all taken into.</summary>
internal sealed class CommonSystem
{
    /// <summary>Fractional coordinates that span less than this are too close together to be metres.</summary>
    private const double LeastSpanInMetres = 3;

    private readonly CoordinateSystem? _stated;

    /// <summary>Metres that name no system are in the first that is named.</summary>
    private readonly CoordinateSystem _ofPlainMetres;

    /// <summary>The file or key that settles the study's system.</summary>
    private readonly string _origin;

    /// <param name="collections">Those that hold anything, the boundary first.</param>
    /// <param name="stated">The study's <c>site.crs</c>, which holds for files that name no system.</param>
    /// <param name="ofWind">The study's <c>wind.crs</c>. A resource grid cannot be moved, so the site is.</param>
    public CommonSystem(IEnumerable<FeatureCollection> collections, CoordinateSystem? stated, CoordinateSystem? ofWind)
    {
        _stated = stated;
        List<Claim> claims = stated is null ? [] : [new("site.crs", stated)];

        // A table with both kinds of column follows the others.
        foreach (var collection in collections.Where(collection => collection.InDegrees is null))
            claims.Add(new(collection.Origin, collection.System ?? Infer(collection)));

        var named = claims.Find(claim => claim.System.Name is not null);
        _ofPlainMetres = named?.System ?? ofWind ?? CoordinateSystem.Metres;
        var leading = ofWind is not null ? new("wind.crs", ofWind) : claims.FirstOrDefault();
        if (leading is null || leading.System == CoordinateSystem.Metres)
            leading = named ?? leading;
        Target = leading?.System ?? CoordinateSystem.Metres;
        _origin = leading?.Origin ?? "the site";
    }

    public CoordinateSystem Target { get; }

    /// <summary>The collection with its system stated: the target itself, or one that can be converted to it.</summary>
    public FeatureCollection Resolve(FeatureCollection collection)
    {
        if (collection.InDegrees is { } degrees && Target.IsDegrees)
            return collection with { Features = degrees, System = CoordinateSystem.Degrees };

        var own = collection.System ?? (collection.InDegrees is null ? Infer(collection) : CoordinateSystem.Metres);
        if (own == CoordinateSystem.Metres)
            own = _ofPlainMetres;
        if (own.IsSameAs(Target) || Target == CoordinateSystem.Metres && !own.IsDegrees)
            return collection with { System = Target };
        if (own.IsConvertible && Target.IsConvertible)
            return collection with { System = own };

        // A code in site.crs vouches for systems that are known only by a name.
        if (_stated is { HasCode: true } && own is { IsDegrees: false, HasCode: false } && _stated.IsSameAs(Target))
            return collection with { System = Target };
        throw collection.Fault($"it is in {own}, but {_origin} is in {Target}. {Remedy(own)}");
    }

    private static bool FitsDegrees(Point point) =>
        ValidRanges.Longitude.Contains(point.X) && ValidRanges.Latitude.Contains(point.Y);

    private string Remedy(CoordinateSystem own)
    {
        if (own == CoordinateSystem.Metres || Target == CoordinateSystem.Metres)
            return "Give the system of the metres as site.crs, such as EPSG:25832.";

        const string remedy =
            "Only degrees and transverse Mercator systems on a modern datum are converted. Export them in one system";
        var mayBeOne = !own.IsDegrees && !Target.IsDegrees && !(own.HasCode && Target.HasCode);
        return mayBeOne
            ? $"{remedy}; or, if these are two names for one, give its EPSG code as site.crs."
            : $"{remedy}.";
    }

    /// <summary>The system of features that name none.</summary>
    private CoordinateSystem Infer(FeatureCollection collection)
    {
        var points = collection.Vertices;
        var fitsDegrees = points.All(FitsDegrees);
        if (collection.DefaultsToDegrees && fitsDegrees && _stated != CoordinateSystem.Metres)
            return CoordinateSystem.Degrees;
        if (_stated is not null)
            return _stated.IsDegrees ? _stated : CoordinateSystem.Metres;

        var span = points.Max(points.First().DistanceTo);
        var areWhole = points.All(point => double.IsInteger(point.X) && double.IsInteger(point.Y));
        if (fitsDegrees && span is > 0 and < LeastSpanInMetres && !areWhole)
        {
            throw collection.Fault(
                "its x and y look like degrees, since as metres they would span next to nothing. "
                    + "Set site.crs to degrees or metres."
            );
        }
        return CoordinateSystem.Metres;
    }

    /// <summary>The system that one file or key is in.</summary>
    private sealed record Claim(string Origin, CoordinateSystem System);
}
