using System.Text.Json;
using WindIslands.Formats.Results;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

/// <summary>
/// The project's turbines stand at (0, 0), (400.5, 20) and (1100, -30.25), and the bed falls by 1 m in 100 to the east.
/// </summary>
public sealed class DepthTests : SiteProject
{
    public const string Table = "x,y,depth\n2000,-500,40\n-1000,-500,10\n-1000,500,12\n2000,500,42\n";
    public const string Raster =
        "ncols 2\nnrows 2\nxllcenter -1000\nyllcenter -500\ndx 3000\ndy 1000\nNODATA_value -9999\n12 42\n10 40\n";
    public const string WindIo =
        "bathymetry:\n  coordinates: {x: [2000, -1000, -1000, 2000], y: [-500, -500, 500, 500]}\n  depth: "
        + "[40, 10, 12, 42]\n";

    [Theory]
    [InlineData(Table)]
    [InlineData(Raster)]
    [InlineData(WindIo)]
    [InlineData("ncols 2\nnrows 2\nxllcorner -2500\nyllcorner -2000\ncellsize 3000\n-16 -46 -10 -40\n")]
    [InlineData("2000 -500 -40\n-1000 -500 -10\n-1000 500 -12\n2000 500 -42\n")]
    [InlineData("x;y;Elevation [m]\n2000;-500;-40,0\n-1000;-500;-10\n-1000;500;-12\n2000;500;-42\n")]
    [InlineData("x: [-1000, 2000]\ny: [500, -500]\ndepth: {dims: [x, y], data: [[12, 10], [42, 40]]}\n")]
    public void Every_form_gives_the_same_depths(string text)
    {
        var study = Read($"site.depth={Write("bed.txt", text)}");

        Assert.Equal([21, 25.045, 31.9395], study.Layout.Turbines.Positions.Select(study.Site.Depth.At), (a, b) =>
            Math.Abs(a - b) < 1e-4
        );
        Assert.Empty(Warnings);
    }

    [Fact]
    public void The_published_bathymetry_of_IEA_740_is_read_only_on_request_and_is_upside_down()
    {
        var system = Repository.Shared("data/iea740/ROWP_Regular_System.yaml");
        var published = Open(system, $"site.depth={system}").Site.Depth;
        var mended = Open(system, $"site.depth={Repository.Shared("data/iea740/depth.csv")}").Site.Depth;

        const double SumOfOuterRows = 5_740_000 + 5_710_000;
        var study = Open(system);
        Assert.Null(study.Site.Depth);
        var misses = study.Layout.Turbines.Positions.Select(place =>
            Math.Abs(mended.At(place) - published.At(place with { Y = SumOfOuterRows - place.Y }))
        );
        Assert.InRange(misses.Where(double.IsFinite).Average(), 0, 1);
    }

    [Fact]
    public void A_grid_in_degrees_meets_a_site_in_UTM()
    {
        var bed = Write("bed.csv", "lon,lat,depth\n8.9,54.9,10\n9.1,54.9,30\n8.9,55.1,10\n9.1,55.1,30\n");

        var study = Read($"site.depth={bed}", "site.crs=EPSG:25832", "layout={x: [500000], y: [6094791]}");

        Assert.Equal(20, study.Site.Depth.At(study.Layout.Turbines[0].Position), 1e-3);
    }

    [Fact]
    public void A_turbine_in_too_deep_or_unknown_water_is_a_violation_that_survives_storing()
    {
        var bed = Write("bed.csv", "x,y,depth\n-100,-100,20\n500,-100,26\n-100,100,20\n500,100,26\n");
        var study = StudyCodec.Decode(StudyCodec.Encode(Read($"site.depth={bed}", "site.max_depth=24")));

        var result = JsonElement.Parse(ResultJson.Text(Assess(study), run: null));

        AssertOnlyWarning("no depth for about 34% of the site");
        Assert.Equal(
            ["T2 stands in 25 m of water, beyond the 24 m of max_depth", "T3 stands where the depth is not known"],
            result
                .GetProperty("violations")
                .EnumerateArray()
                .Select(breach => breach.GetProperty("message").GetString().Replace("25.01", "25"))
        );
    }

    [Theory]
    [InlineData("x,y,depth\n1,7,10\n2,3,11\n5,9,12\n8,1,13\n9,4,14\n", "do not form a grid")]
    [InlineData(Table + "2000,500,43\n", "two depths at 2000, 500")]
    [InlineData("x,y,depth\n9000,0,1\n9100,0,1\n9000,100,1\n9100,100,1\n", "no depth anywhere on the site")]
    [InlineData("ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 9\n1 2 3", "3 values for 2 × 2 cells")]
    [InlineData("x,y,speed\n0,0,1\n", "x, y and depth")]
    public void A_file_that_cannot_serve_is_refused_by_its_fault(string text, string cause) =>
        Assert.Contains(cause, Refusal($"site.depth={Write("bed.txt", text)}"));

    [Theory]
    [InlineData("x,y,z\n-1,-1,-999\n1,-1,-999\n-1,1,-1001\n1,1,-1001\n", 1000)]
    [InlineData("x,y,depth\n-1,-1,999\n1,-1,999\n-1,1,999\n1,1,999\n", 999)]
    [InlineData("ncols 2\nnrows 2\nxllcenter -1\nyllcenter -1\ncellsize 2\nNODATA_value 0\n-999 -999 -1 -1\n", 500)]
    public void A_depth_is_not_taken_for_a_code(string text, double depth) =>
        Assert.Equal(
            depth,
            Read($"site.depth={Write("bed.txt", text)}", "layout={x: [0], y: [0]}").Site.Depth.At(new(0, 0))
        );

    [Fact]
    public void A_code_far_from_every_depth_is_a_gap_where_none_is_declared() =>
        Assert.Contains("no depth anywhere", Refusal($"site.depth={Write("bed.csv", Table.Replace(",42", ",-999"))}"));

    [Fact]
    public void Elevations_that_leave_no_water_need_a_word()
    {
        var bed = $"site.depth={Write("bed.csv", Table.Replace("depth", "elevation"))}";

        Assert.Contains("positive: down", Refusal(bed));
        Assert.Equal(21, Read(bed, "site.depth.positive=down").Site.Depth.At(new(0, 0)), 1e-4);
        Assert.Equal(-21, Read(bed, "site.depth.positive=up").Site.Depth.At(new(0, 0)), 1e-4);
        Assert.Empty(Warnings);
    }

    /// <summary>Each grid has its middle at 9° east on the equator, or at 55° south.</summary>
    [Theory]
    [InlineData("UTM\nZone 32\nDatum ETRS89\nUnits METERS\nZunits FEET\nParameters", 499_000, -1000, 2000, 0, 6.096)]
    [InlineData("UTM\nZone 32\nSpheroid WGS84\nYshift 10000000.0\nParameters", 499_000, 3_904_208.6, 2000, -55, 20)]
    [InlineData("GEOGRAPHIC\nDatum WGS84\nUnits DD\nParameters", 8.9, -0.1, 0.2, 0, 20)]
    [InlineData(
        "TRANSVERSE\nDatum WGS84\nParameters\n1.0 /* scale\n9 0 0.0 /* meridian\n-54 60 0.0\n7000\n0",
        6000,
        -1000,
        2000,
        -55,
        20
    )]
    public void ArcInfos_prj_places_a_grid(string prj, double x, double y, double cell, double latitude, double depth)
    {
        Write("bed.prj", $"Projection    {prj}\n");
        var bed = Write("bed.asc", $"ncols 2\nnrows 2\nxllcenter {x}\nyllcenter {y}\ncellsize {cell}\n20 30\n10 20\n");

        var study = Read($"site.depth={bed}", $"layout={{x: [9], y: [{latitude}], crs: degrees}}");

        Assert.Equal(depth, study.Site.Depth.At(study.Layout.Turbines[0].Position), 0.01);
    }

    [Fact]
    public void A_limit_needs_depths() => Assert.Contains("Add site.depth", Refusal("site.max_depth=40"));
}
