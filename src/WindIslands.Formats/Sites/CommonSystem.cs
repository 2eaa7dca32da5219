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

        var named = claims.Find(claim => claim.System is { IsDegrees: false, Name: not null });
        _ofPlainMetres = named?.System ?? ofWind ?? CoordinateSystem.Metres;
        var leading = ofWind is not null ? new("wind.crs", ofWind) : claims.FirstOrDefault();
        if (leading is null || leading.System == CoordinateSystem.Metres)
            leading = named ?? leading;
        Target =
            leading?.System.IsDegrees == true ? CoordinateSystem.Degrees : leading?.System ?? CoordinateSystem.Metres;
        _origin = leading?.Origin ?? "the site";
    }

    public CoordinateSystem Target { get; }

    /// <summary>The collection with its system stated, and in that system's unit.</summary>
    public FeatureCollection Resolve(FeatureCollection collection)
    {
        if (collection.InDegrees is { } degrees && Target.IsDegrees)
            collection = collection with { Features = degrees, System = CoordinateSystem.PlainDegrees };

        var own = collection.System ?? (collection.InDegrees is null ? Infer(collection) : CoordinateSystem.Metres);
        if (own == CoordinateSystem.Metres)
            own = _ofPlainMetres;
        if (own.NamesNoDatum && _stated is { IsDegrees: true })
            own = _stated;

        // A code in site.crs vouches for systems that are known only by a name.
        var isVouchedFor =
            _stated is { HasCode: true, IsDegrees: false }
            && own is { IsDegrees: false, HasCode: false }
            && _stated.IsSameAs(Target)
            && Math.Abs(own.Unit / Target.Unit - 1) < 1e-7
            && !(own.IsConvertible && Target.IsConvertible && own.Datum!.IsKnown);
        var isPlainSite = Target == CoordinateSystem.Metres && own is { IsDegrees: false, Unit: 1 };
        return InOwnUnit(
            collection with
            {
                System = own.IsSameAs(Target) || isPlainSite || isVouchedFor ? Target : own,
            }
        );
    }

    /// <summary>The refusal of a collection that cannot be converted to the target.</summary>
    /// <param name="place">The site's, in degrees.</param>
    public InputException Inconvertible(FeatureCollection collection, Point place)
    {
        var own = collection.System!;
        var both = $"it is in {own}, but {_origin} is in {Target}";
        if (own == CoordinateSystem.Metres || Target == CoordinateSystem.Metres)
            return collection
                .Fault($"{both}. Give the system of the metres as site.crs, such as EPSG:25832.")
                .SettledBy("site.crs", "EPSG:25832");

        var cause = Conversion.Obstacle(own, Target, place);
        if (own.IsDegrees && Target.IsDegrees)
            return collection.Fault($"it is in {own}, and {cause}. Export it as EPSG:4326.");
        var mayBeOne = !own.IsDegrees && !Target.IsDegrees && !(own.HasCode && Target.HasCode);
        var alternative = mayBeOne ? "; or, if these are two names for one, give its EPSG code as site.crs" : "";
        return collection.Fault($"{both}, and {cause}. Export them in one system{alternative}.");
    }

    private static bool FitsDegrees(Point point) =>
        ValidRanges.Longitude.Contains(point.X) && ValidRanges.Latitude.Contains(point.Y);

    private static FeatureCollection InOwnUnit(FeatureCollection collection)
    {
        var factor = 1 / collection.System!.FactorTo(collection.TitledUnit);
        if (factor == 1)
            return collection;
        return collection with { Features = Array.ConvertAll(collection.Features, Scaled), TitledUnit = null };

        Feature Scaled(Feature feature) =>
            feature with
            {
                Parts = [.. feature.Parts.Select(part => Array.ConvertAll(part, point => point * factor))],
            };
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
            throw collection
                .Fault(
                    "its x and y look like degrees, since as metres they would span next to nothing. "
                        + "Set site.crs to degrees or metres."
                )
                .SettledBy("site.crs", "degrees");
        }
        return CoordinateSystem.Metres;
    }

    /// <summary>The system that one file or key is in.</summary>
    private sealed record Claim(string Origin, CoordinateSystem System);
}
