using System.Text.Json.Nodes;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Results;

namespace WindIslands.Formats.Tests;

/// <summary>Positions and norths are from PROJ 9.1.1.</summary>
public sealed class CoordinateTests : SiteProject
{
    private const string BritishGrid = """
        PROJCS["Own_National_Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",
        SPHEROID["Airy_1830",6377563.396,299.3249646]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],
        PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],
        PARAMETER["Central_Meridian",-2.0],PARAMETER["Scale_Factor",0.9996012717],PARAMETER["Latitude_Of_Origin",49.0],
        UNIT["Meter",1.0]]
        """;

    private const string Lambert93 = """
        PROJCS["Own_Lambert_93",GEOGCS["GCS_RGF_1993",DATUM["D_RGF_1993"]],PROJECTION["Lambert_Conformal_Conic"],
        PARAMETER["False_Easting",700000.0],PARAMETER["False_Northing",6600000.0],PARAMETER["Central_Meridian",3.0],
        PARAMETER["Standard_Parallel_1",49.0],PARAMETER["Standard_Parallel_2",44.0],
        PARAMETER["Latitude_Of_Origin",46.5],UNIT["Meter",1.0]]
        """;

    private const string LeaseInDegrees =
        "site.boundary={polygons: [{x: [19.9, 20.1, 20.1, 19.9], y: [65.9, 65.9, 66.1, 66.1]}], crs: degrees}";

    private static readonly Point InSweref = new(726739.978, 7328955.759);

    [Theory]
    [InlineData(25833, 29.5, 70.5, 1035704.355, 7885951.059)]
    [InlineData(2050, 23.5, -32, -47246.836, 3541961.681)]
    [InlineData(32755, 144.5, -38, 280489.664, 5791235.536)]
    [InlineData(2193, 176, -40, 1856099.648, 5567930.943)]
    [InlineData(2180, 16, 54, 303438.111, 685890.685)]
    public void A_modern_transverse_Mercator_converts_to_the_millimetre(
        int code,
        double lon,
        double lat,
        double x,
        double y
    )
    {
        var system = Parse($"EPSG:{code}");
        Assert.True(system.IsConvertible);
        Assert.Equal(0, system.FromDegrees()(new(lon, lat)).DistanceTo(new(x, y)), 0.002);
        Assert.Equal(0, system.ToDegrees()(new(x, y)).DistanceTo(new(lon, lat)), 1e-7);
    }

    [Theory]
    [InlineData("EPSG:25833", 1035704, 7885951, -13.70)]
    [InlineData("EPSG:27700", 130520, 854469, 3.80)]
    [InlineData(BritishGrid, 130520, 854469, 3.80)]
    [InlineData("EPSG:2154", 181578, 6822958, 5.08)]
    [InlineData(Lambert93, 181578, 6822958, 5.08)]
    [InlineData("EPSG:3035", 5147878, 4645067, -15.01)]
    [InlineData("EPSG:3347", 8542654, 1805136, -28.71)]
    [InlineData("EPSG:3112", -1696114, -3620683, -8.21)]
    [InlineData("EPSG:5070", -1869812, 2683088, 14.47)]
    [InlineData("EPSG:2050", -47247, 3541962, -179.74)]
    [InlineData("EPSG:28992", 263268, 558215, -1.28)]
    [InlineData("EPSG:5514", -844935, -1037801, 8.93)]
    [InlineData("EPSG:27200", 2747981, 6096883, 1.82)]
    [InlineData("EPSG:2056", 2757055, 1196384, -1.51)]
    [InlineData("EPSG:2277", 3653858, 10353868, -2.23)]
    [InlineData("+proj=stere +lat_0=90 +lat_ts=70 +lon_0=-45 +datum=WGS84", 830631, -1781294, -25)]
    public void True_north_is_known_in_each_kind_of_projection(string system, double x, double y, double north)
    {
        var (turn, _, scale) = Distortion.At(new(x, y), Parse(system));
        var onMap = scale.ToMap(scale.Centre + Point.AtBearing(turn) * 1000) - scale.Centre;
        Assert.Equal(0, Math.IEEERemainder(north - onMap.Bearing(), 360), 0.15);
    }

    [Fact]
    public void Wind_from_true_north_is_turned_into_the_grid()
    {
        const string wind = "wind={cases: [{direction: 270, speed: 8, probability: 1}]}";
        const string row = "layout={x: [1035704.35, 1036484.01], y: [7885951.06, 7886141.13], crs: 'EPSG:25833'}";
        var onGround = Energy(wind, "layout={x: [29.5, 29.5214649], y: [70.5, 70.4999987], crs: degrees}");

        Assert.Equal(1, Energy(wind, row, "wind.north=true") / onGround, 0.001);
        Assert.Equal(2 * 900 * 8.76, Energy(wind, row, "wind.north=false"), 1e-6);
        Assert.Equal(Energy(wind, row, "wind.north=true"), Energy(wind, row));
        Assert.Empty(Warnings);
        Assert.Contains("site.crs", Refusal("wind.north=true"));
    }

    [Fact]
    public void A_system_that_stretches_too_much_is_refused()
    {
        Assert.Contains("stretches or shrinks", Refusal("layout={x: [0], y: [-9000000], crs: 'EPSG:3413'}"));
        Assert.Contains("map of the world", Refusal("site.crs=EPSG:6933"));
    }

    /// <summary>Each pair is a geodesic of 1,000 m, by PROJ.</summary>
    [Theory]
    [InlineData("EPSG:3034", 4000000.00, 2800000.00, 4000739.86, 2800620.82)]
    [InlineData("EPSG:3035", 5089675.72, 4860069.56, 5090251.19, 4860875.41)]
    [InlineData("EPSG:25833", 1035704.35, 7885951.06, 1036298.20, 7886759.51)]
    [InlineData("EPSG:5070", -305539.64, 2674121.84, -304743.80, 2674728.71)]
    public void Distances_are_measured_on_the_ground_and_results_are_on_the_map(
        string system,
        double x,
        double y,
        double east,
        double north
    )
    {
        var layout = $"layout={{x: [{x}, {east}], y: [{y}, {north}], crs: '{system}'}}";
        var study = Read(layout);
        ResultFolder.Write(PathOf("out"), Assess(study), null);

        Assert.Equal(1000, Step(study.Layout.Turbines), 0.6);
        Assert.Equal(double.Hypot(east - x, north - y), Step(Read(layout, "site.distances=map").Layout.Turbines), 1e-6);
        Assert.StartsWith($"{east},{north},", File.ReadAllLines(PathOf("out/layout.csv"))[2]);
        Assert.Equal(
            study.Layout.Turbines,
            Open(PathOf("out/study.json"), $"layout={PathOf("out/layout.csv")}").Layout.Turbines
        );
        Assert.Empty(Warnings);

        static double Step(Layout pair) => pair[0].Position.DistanceTo(pair[1].Position);
    }

    [Fact]
    public void Files_in_other_systems_are_taken_into_the_boundarys()
    {
        var study = Read(
            LeaseInDegrees,
            $"layout={{file: '{Write("t.csv", "x,y\n726739.978,7328955.759\n")}', crs: 'EPSG:3006'}}"
        );
        Assert.Equal(0, study.Layout.Turbines[0].Position.DistanceTo(default), 0.002);
        Assert.Contains(study.Assumptions, assumption => assumption.Value == "t.csv converted from metres (EPSG:3006)");

        var stated = Read(LeaseInDegrees, "site.crs=EPSG:3006", "layout={x: [20], y: [66], crs: degrees}");
        Assert.Equal(0, stated.Layout.Turbines[0].Position.DistanceTo(InSweref), 0.002);

        var zones = Read("site.crs=EPSG:25832", "layout={x: [310000], y: [6000000], crs: 'EPSG:32633'}");
        Assert.Equal(0, zones.Layout.Turbines[0].Position.DistanceTo(new(702175.239, 6000516.955)), 0.002);
    }

    [Theory]
    [InlineData("EPSG:27700", "EPSG:27700.*no shift of the datum Ordnance Survey.* 5 m")]
    [InlineData("EPSG:27200", "projection of metres .EPSG:27200. cannot be converted")]
    [InlineData("metres", "as site.crs")]
    [InlineData("EPSG:4807", "not in degrees from Greenwich")]
    [InlineData("+proj=utm +zone=34 +ellps=intl", "datum 'intl' is not known")]
    [InlineData("+proj=utm +zone=34 +ellps=GRS80 +towgs84=-199.87,74.79,246.62", "no shift of the datum Greek")]
    public void What_cannot_be_converted_is_refused_by_name(string system, string cause) =>
        Assert.Matches(cause, Refusal(LeaseInDegrees, $"layout={{x: [454000], y: [7320000], crs: '{system}'}}"));

    [Fact]
    public void A_site_in_degrees_is_taken_into_the_system_of_a_resource_grid()
    {
        var grid = Write(
            "grid.yaml",
            """
            wind_resource:
              x: [700000, 750000]
              y: [7300000, 7350000]
              height: [70]
              wind_direction: [0, 180]
              sector_probability: {data: [0.25, 0.75], dims: [wind_direction]}
              weibull_a: {data: [[7, 7], [9, 9]], dims: [x, y]}
              weibull_k: {data: 2, dims: []}
            """
        );
        string[] sets = [LeaseInDegrees, "layout={x: [20], y: [66], crs: degrees}", $"wind={grid}"];
        Assert.Contains("wind.crs", Refusal(sets));

        var study = Read([.. sets, "wind.crs=EPSG:3006"]);
        Assert.Equal(
            1,
            Assess(study).Aep.NetMwh / Energy($"wind={grid}", "layout={x: [726739.978], y: [7328955.759]}"),
            1e-6
        );
        Assert.Empty(Warnings);
        Assert.Equal(-5, Read([.. sets, "wind.crs=EPSG:3006", "wind.north=true"]).Resource.Map.Sectors.FirstCentre);
    }

    [Theory]
    [InlineData("[[[179.9,-17],[-179.9,-17],[-179.9,-16.9],[179.9,-16.9]]]")]
    [InlineData(
        "[[[179.9,-17],[180,-17],[180,-16.9],[179.9,-16.9]]],[[[-180,-17],[-179.9,-17],[-179.9,-16.9],[-180,-16.9]]]"
    )]
    public void A_site_may_straddle_the_antimeridian(string polygons)
    {
        var west = AreaOf(
            "layout=",
            $"site.boundary={GeoJson(Feature("Polygon", "[[[169.9,-17],[170.1,-17],[170.1,-16.9],[169.9,-16.9]]]"))}"
        );
        var outline = SiteGeometry.Outline(
            Read("layout=", $"site.boundary={GeoJson(Feature("MultiPolygon", $"[{polygons}]"))}").Site
        );
        Assert.Equal(1, outline.NumGeometries);
        Assert.Equal(1, outline.Area / west, 1e-7);
    }

    [Theory]
    [InlineData(BritishGrid, BritishGrid)]
    [InlineData("""PROJCS["British_National_Grid",UNIT["Meter",1.0]]""", "urn:ogc:def:crs:EPSG::27700")]
    [InlineData("metres", """LOCAL_CS["metres",UNIT["metre",1]]""")]
    public void Written_GeoJson_names_its_system_as_GDAL_reads_it(string system, string written)
    {
        var study = Read($"site.crs='{system.ReplaceLineEndings("")}'");
        ResultFolder.Write(PathOf("out"), Assess(study), null);

        var json = JsonNode.Parse(File.ReadAllText(PathOf("out/layout.geojson")));
        Assert.Equal(written.ReplaceLineEndings(""), (string)json["crs"]["properties"]["name"]);
        Assert.Equal(study.Frame, Read($"layout={PathOf("out/layout.geojson")}").Frame);
        Assert.Equal(study.Frame, Open(PathOf("out/study.json"), $"layout={PathOf("out/layout.geojson")}").Frame);
    }

    [Theory]
    [InlineData("lat,lon\n55°48′36″N,7°37′30″W", -7.625, 55.81)]
    [InlineData("lat;lon\n\"S 55° 48' 36,0\"\"\";E 007° 37,5'", 7.625, -55.81)]
    [InlineData("name,lat,lon\nA,55.81 N,7.625 E\nB,55.81 N,7.625 E", 7.625, 55.81)]
    [InlineData("lat,lon\n-55:48:36,-0 37 30", -0.625, -55.81)]
    [InlineData("Latitude (°N),Longitude (°W)\n55 48 36,7 37 30", -7.625, 55.81)]
    public void Degrees_may_have_minutes_seconds_and_hemispheres(string table, double lon, double lat)
    {
        Write("layout.csv", table);
        Assert.Equal(new CoordinateFrame(null, lon, lat), Read().Frame);
    }

    [Theory]
    [InlineData("55°61′N")]
    [InlineData("55.81 E")]
    [InlineData("-55.81 N")]
    public void An_impossible_angle_is_refused_by_its_cell(string cell)
    {
        Write("layout.csv", $"lat,lon\n{cell},7.5\n");
        Assert.Contains($"'{cell}' under 'lat'", Refusal());
    }

    [Theory]
    [InlineData("US survey feet", 1200)]
    [InlineData("ft", 1199.9976)]
    [InlineData("km", 3_937_000)]
    public void Other_lengths_are_converted_to_metres(string unit, double metres)
    {
        Write("layout.csv", $"Easting ({unit}),Northing ({unit})\n3937,0\n");
        Assert.Equal(metres, Read().Layout.Turbines[0].Position.X, 1e-6);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void An_edit_of_only_one_pair_of_coordinates_is_refused()
    {
        const string rows = "x,y,lon,lat\n726739.978,7328955.759,20,66\n727192.4,7328991.9,20.01,66\n";
        Write("layout.csv", rows);
        Read();
        Assert.Empty(Warnings);

        Write("layout.csv", rows.Replace("727192", "727392"));
        Assert.Matches("disagree.*point 2", Refusal());
        Assert.Equal(727392.4, Read("layout.columns={x: x, y: y}").Layout.Turbines[1].Position.X);
    }

    private static CoordinateSystem Parse(string text) => CrsParser.Parse(text, cause => new(cause));
}
