using NetTopologySuite.Operation.Buffer;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Sites;

/// <summary>
/// Closes the slivers that rounding and tracing leave between parcels, each of which a setback would widen to a corridor.
/// </summary>
internal static class ParcelGaps
{
    private const double WidestMetres = 0.5;

    /// <summary>Keeps the filling within the parcels' own outer edge.</summary>
    private const double InsetMetres = 0.001;

    private static readonly BufferParameters Mitred = new() { JoinStyle = JoinStyle.Mitre, SimplifyFactor = 0 };

    public static Shape[] Closed(Shape[] parcels, string key, Reading reading)
    {
        var polygons = Array.FindAll(parcels, parcel => parcel.Kind == ShapeKind.Polygon);
        if (polygons.Length < 2)
            return parcels;

        var site = SiteGeometry.Union(Array.ConvertAll(polygons, SiteGeometry.Figure));
        var filling = site.Buffer(WidestMetres / 2, Mitred).Buffer(-WidestMetres / 2 - InsetMetres, Mitred);
        var closed = SiteGeometry.Union([site, filling]);
        if (site.Length - closed.Length < 2 * WidestMetres)
            return parcels;

        reading.Assume(key, $"gaps under {WidestMetres} m between its parcels are closed");
        var joined = NtsFeatures
            .Of(closed)
            .Select(GeometryCheck.Tidy)
            .Select(parcel => polygons[0] with { Parts = parcel.Parts });
        return [.. joined, .. parcels.Except(polygons)];
    }
}
