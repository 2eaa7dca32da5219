using WindIslands.Farm.Layouts;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Features;

namespace WindIslands.Formats.Sites;

/// <summary>Finds the one coordinate system that all of a study's files are in. Nothing is converted.</summary>
internal static class CommonSystem
{
    /// <summary>Fractional coordinates that span less than this are too close together to be metres.</summary>
    private const double LeastSpanInMetres = 3;

    /// <param name="collections">Those that hold anything.</param>
    /// <param name="stated">The study's <c>site.crs</c>, which holds for files that name no system.</param>
    public static CoordinateSystem Of(IEnumerable<FeatureCollection> collections, CoordinateSystem? stated)
    {
        List<Claim> claims = stated is null ? [] : [new("site.crs", stated)];

        // A table with both kinds of column follows the others.
        foreach (var collection in collections.Where(collection => collection.InDegrees is null))
            claims.Add(new(collection.Origin, collection.System ?? Infer(collection, stated)));
        if (claims.Count == 0)
            return CoordinateSystem.Metres;
        RefuseDiffering(claims, system => system.IsDegrees, "Export them in one system.");

        // A code in site.crs vouches for systems that are known only by a name.
        var isVouchedFor = stated is { HasCode: true };
        var named = claims.FindAll(claim => isVouchedFor ? claim.System.HasCode : claim.System.Name is not null);
        RefuseDiffering(
            named,
            system => system.Name,
            "Export them in one system; or, if these are two names for one, give its EPSG code as site.crs."
        );
        return named.Count > 0 ? named[0].System : claims[0].System;
    }

    private static void RefuseDiffering<T>(List<Claim> claims, Func<CoordinateSystem, T> aspect, string remedy)
    {
        if (claims.DistinctBy(claim => aspect(claim.System)).ToList() is [var one, var other, ..])
            throw new InputException(
                $"{other.Origin}: it is in {other.System}, but {one.Origin} is in {one.System}. {remedy}"
            );
    }

    /// <summary>The system of features that name none.</summary>
    private static CoordinateSystem Infer(FeatureCollection collection, CoordinateSystem? stated)
    {
        var points = collection.Vertices.ToList();
        var fitsDegrees = points.TrueForAll(FitsDegrees);
        var statesPlainMetres = stated is { IsDegrees: false, Name: null };
        if (collection.DefaultsToDegrees && fitsDegrees && !statesPlainMetres)
            return CoordinateSystem.Degrees;
        if (stated is not null)
            return stated.IsDegrees ? stated : CoordinateSystem.Metres;

        var span = points.Max(point => point.DistanceTo(points[0]));
        var areWhole = points.TrueForAll(point => double.IsInteger(point.X) && double.IsInteger(point.Y));
        if (fitsDegrees && span is > 0 and < LeastSpanInMetres && !areWhole)
        {
            throw collection.Fault(
                "its x and y look like degrees, since as metres they would span a few steps. "
                    + "Set site.crs to degrees or metres."
            );
        }
        return CoordinateSystem.Metres;
    }

    private static bool FitsDegrees(Point point) =>
        ValidRanges.Longitude.Contains(point.X) && ValidRanges.Latitude.Contains(point.Y);

    /// <summary>The system that one file or key is in.</summary>
    private sealed record Claim(string Origin, CoordinateSystem System);
}
