using WindIslands.Formats.Coordinates;

namespace WindIslands.Formats.Cf;

/// <summary>The coordinate system of a variable's <c>grid_mapping</c> (CF conventions, 5.6 and appendix F).</summary>
internal static class GridMapping
{
    private const double ModernRadius = 6_378_137;

    /// <summary>
    /// Attributes that hold the whole definition. The first is CF's, and the others are GDAL's and Esri's.
    /// </summary>
    private static readonly string[] Definitions =
    [
        "crs_wkt",
        "spatial_ref",
        "esri_pe_string",
        "epsg_code",
        "proj4",
        "proj4text",
        "proj4_params",
    ];

    private static readonly Dictionary<string, string> Methods = new()
    {
        ["transverse_mercator"] = "tmerc",
        ["universal_transverse_mercator"] = "utm",
        ["lambert_conformal_conic"] = "lcc",
        ["albers_conical_equal_area"] = "aea",
        ["lambert_azimuthal_equal_area"] = "laea",
        ["stereographic"] = "stere",
        ["polar_stereographic"] = "stere",
        ["mercator"] = "merc",
    };

    /// <summary>Each parameter with the terms of PROJ for its values.</summary>
    private static readonly (string Parameter, string Terms)[] Parameters =
    [
        ("utm_zone_number", "zone"),
        ("longitude_of_central_meridian", "lon_0"),
        ("longitude_of_projection_origin", "lon_0"),
        ("straight_vertical_longitude_from_pole", "lon_0"),
        ("latitude_of_projection_origin", "lat_0"),
        ("standard_parallel", "lat_1 lat_2"),
        ("scale_factor_at_central_meridian", "k"),
        ("scale_factor_at_projection_origin", "k"),
        ("false_easting", "x_0"),
        ("false_northing", "y_0"),
        ("earth_radius", "R"),
        ("semi_major_axis", "a"),
    ];

    /// <param name="metresPerUnit">Of its coordinates, in which the false origin is given too.</param>
    /// <returns>Null where it has none.</returns>
    public static CoordinateSystem? Of(CfVariable variable, CfVariable[] all, double metresPerUnit)
    {
        // The long form is "crs: x y". Some writers leave the attribute out.
        var name = variable.Text("grid_mapping")?.Split(':')[0].Trim();
        var mapping = Array.Find(all, each => name is null ? each.Name is "crs" or "spatial_ref" : each.Name == name);
        if (mapping is null)
            return null;
        if (Definitions.Select(mapping.Text).FirstOrDefault(text => !string.IsNullOrWhiteSpace(text)) is { } definition)
            return CrsParser.Parse(definition, mapping.Value.Fault);

        return mapping.Text("grid_mapping_name") switch
        {
            null => null,
            "latitude_longitude" => CoordinateSystem.Degrees,
            var method when Methods.TryGetValue(method, out var own) => CrsParser.Parse(
                string.Join(' ', TermsOf(mapping, metresPerUnit).Prepend($"+proj={own}")),
                mapping.Value.Fault
            ),
            var other => new(IsDegrees: false, other),
        };
    }

    private static IEnumerable<string> TermsOf(CfVariable mapping, double metresPerUnit) =>
        Parameters
            .SelectMany(each => each.Terms.Split(' ').Zip(mapping.Numbers(each.Parameter)))
            .Where(term => term is not ("a", ModernRadius))
            .Select(term =>
                FormattableString.Invariant(
                    $"+{term.First}={term.Second * (term.First is "x_0" or "y_0" ? metresPerUnit : 1)}"
                )
            );
}
