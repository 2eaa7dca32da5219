using WindIslands.Farm;
using WindIslands.Farm.Flicker;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;
using WindIslands.Formats.Topics;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

/// <summary>
/// The keys for terrain, flicker and tip heights. The project's turbines stand at (0, 0), (400.5, 20) and (1100, -30.25).
/// </summary>
public sealed class TerrainTests : SiteProject
{
    private const string Hill = """
        ncols 8
        nrows 5
        xllcenter -500
        yllcenter -500
        cellsize 250
        NODATA_value -9999
        212 230 275 301 288 240 -9999 200
        205 241 310 372 335 262 231 200
        198 236 298 420 351 270 222 200
        190 214 255 296 283 249 215 200
        187 195 208 231 226 219 204 200
        """;

    private const string OnEarth = "site.crs=+proj=tmerc +lat_0=52 +lon_0=10 +k=1 +ellps=WGS84 +units=m";

    /// <summary>The figures are those of <c>gdaldem slope</c> 3.6.2.</summary>
    [Fact]
    public void Slopes_are_gdaldems()
    {
        double[] expected =
        [
            .. new[] { double.NaN, 8.82831, 15.68856, 16.86854, 15.45196, 10.68471 },
            .. new[] { double.NaN, 11.04043, 17.19242, 8.64032, 13.93057, 12.41164 },
            .. new[] { double.NaN, 10.58065, 15.23088, 9.76326, 14.33942, double.NaN },
        ];

        var slopes = Read(Ground(Hill)).Part<Terrain>().Slopes();

        Assert.Equal(
            expected,
            from y in Enumerable.Sequence(-250, 250, 250)
            from x in Enumerable.Sequence(-500, 750, 250)
            select slopes.At(new(x, y)),
            (a, b) => a.Equals(b) || Math.Abs(a - b) < 1e-4
        );
    }

    [Theory]
    [InlineData("ground.tif")]
    [InlineData("ground.asc")]
    public void The_ridge_has_gdaldems_slopes(string file)
    {
        var terrain = Open(
                Repository.Shared("studies/projects/ridge.yaml"),
                $"site.terrain={Repository.Shared($"data/ficticio/{file}")}"
            )
            .Part<Terrain>();

        Assert.Equal(566.17, terrain.HeightAt(new(263891.1, 6506394)), 0.005);
        Assert.Equal(9.09, terrain.Slopes().At(new(263891.1, 6506394)), 0.005);
    }

    [Theory]
    [InlineData("x,y,elevation\n2000,-500,40\n-1000,-500,10\n-1000,500,12\n2000,500,42\n")]
    [InlineData("x;y;Height [m]\n2000;-500;40,0\n-1000;-500;10\n-1000;500;12\n2000;500;42\n")]
    [InlineData("2000 -500 40\n-1000 -500 10\n-1000 500 12\n2000 500 42\n")]
    [InlineData(DepthTests.Raster)]
    [InlineData("x: [-1000, 2000]\ny: [500, -500]\nelevation: {dims: [x, y], data: [[12, 10], [42, 40]]}\n")]
    public void Every_form_gives_the_same_heights_and_shows_land(string text)
    {
        var study = Read(Ground(text));

        Assert.Equal(
            [21, 25.045, 31.9395],
            TurbineEntry.AllOf(Assess(study)).Select(turbine => (double)turbine.Columns["ground_m"])
        );
        Assert.Equal(Setting.Land, study.Site.Setting);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_turbine_on_too_steep_or_unknown_a_slope_breaks_the_limit()
    {
        var breaches = Assess(Read(Ground(Hill), "site.max_slope=15")).Violations;

        Assert.Equal([("slope", 0), ("slope", 2)], breaches.Select(breach => (breach.Kind, breach.Turbine.Value)));
        Assert.Contains("17.19°, 2.192° over", breaches[0].Message);
        AssertOnlyWarning("no slope for about");
        Assert.Contains("has no terrain", Refusal("site.max_slope=15"));
    }

    [Fact]
    public void Terrain_must_reach_the_open_site_the_receptors_and_the_neighbours_near_them()
    {
        const string Beyond =
            "{polygons: [{x: [950, 2100, 2100, 950], y: [100, 100, 600, 600]}, {x: [1200, 2100, 2100, 1200], y: [-600, -600, 600, 600]}, {x: [700, 1300, 1300, 700], y: [200, 200, 600, 600]}]}";
        string[] flicker = [Ground(Hill), OnEarth, Houses("name,x,y\nMill,0,400\nBarn,0,900\nManor,9000,0\n")];

        Assert.Matches(@"no height for about \d+% of the site: it covers x -500 to 1250", Refusal(Ground(Hill), Lease));
        Assert.NotNull(Read(Ground(Hill), Lease, $"site.exclusions={Beyond}").Part<Terrain>());
        Assert.Contains("no height at the receptor Barn, the receptor Manor:", Refusal(flicker));
        Assert.Contains(
            "at the neighbour",
            Refusal(Ground(Hill), OnEarth, Houses("x,y\n0,400\n"), "site.neighbours={x: [-900], y: [0]}")
        );
        Assert.Contains("anywhere on the site", Refusal(Ground(Hill.Replace("xllcenter -500", "xllcenter 500000"))));
        Assert.Contains(
            "site.terrain has no height",
            Assert
                .Throws<InputException>(() => new Assessor(Read(Ground(Hill))).AssessGiven(new([new(new(3000, 0))])))
                .Message
        );
    }

    [Fact]
    public void A_far_receptor_has_its_own_ground_also_when_stored()
    {
        var wide =
            "x,y,z\n"
            + string.Concat(
                from y in Enumerable.Sequence(-1000, 1000, 1000)
                from x in Enumerable.Sequence(-1000, 10_000, 1000)
                select $"{x},{y},{x / 10}\n"
            );

        var study = Read(Ground(wide), OnEarth, Houses("x,y\n9500,0\n"));

        var terrain = StudyCodec.Decode(StudyCodec.Encode(study)).Part<Terrain>();
        Assert.Equal(4000, terrain.Heights.Extent.Max.X);
        Assert.Equal(950, terrain.HeightAt(new(9500, 0)));
    }

    [Fact]
    public void Flicker_needs_a_place_on_Earth_and_takes_the_grids_north()
    {
        var houses = Houses("x,y\n413350,5731050\n");
        const string InGermany = "layout={x: [413450], y: [5731700]}";

        Assert.Contains("where on Earth", Refusal(houses, InGermany));
        var (latitude, longitude, north) = Read(houses, InGermany, "site.crs=EPSG:25832")
            .Part<FlickerLimits>()
            .Location;

        // The convergence is the longitude from the zone's middle, times the sine of the latitude.
        Assert.Equal(51.73, latitude, 0.005);
        Assert.Equal(7.747, longitude, 0.005);
        Assert.Equal((9 - 7.747) * Math.Sin(double.DegreesToRadians(51.73)), north, 0.005);
    }

    [Fact]
    public void Flicker_is_only_reported_without_limits_and_a_neighbours_excess_is_told()
    {
        string[] sets = [OnEarth, Houses("name,x,y,limit,height\nMill,0,200,45,\nBarn,0,-900,,6\n")];

        var reported = Assess(Read(sets));
        var limited = Assess(Read([.. sets, "flicker.minutes=30"]));

        Assert.Equal([2, 6], reported.Study.Part<FlickerLimits>().Receptors.Select(receptor => receptor.Height));
        Assert.Equal([true, false], FlickerEntry.AllOf(reported).Select(receptor => receptor.Hours > 30));
        Assert.True(reported.IsFeasible);
        Assert.Matches(
            @"^Mill has \d+ min of flicker on one day, \d+ min over",
            Assert.Single(limited.Violations).Message
        );
        Assert.Empty(Warnings);

        Read([.. sets, "flicker.hours=30", "site.setting=land", "site.neighbours={x: [300], y: [-1000]}"]);
        AssertOnlyWarning("stand already put Barn");
    }

    [Fact]
    public void A_building_has_the_flicker_of_its_worst_point()
    {
        var farmhouse = GeoJson(Feature("Polygon", $"[{Square(300, 420, 24)}]", "\"name\":\"Farm\""));
        var points = Houses("x,y\n312,432\n300,420\n324,420\n324,444\n300,444\n");
        var hours = FlickerEntry.AllOf(Assess(Read(OnEarth, points))).Select(point => point.Hours).ToArray();

        var study = Read(OnEarth, $"flicker={{receptors: '{farmhouse}', hours: {Math.Ceiling(hours[0])}}}");
        var result = Assess(StudyCodec.Decode(StudyCodec.Encode(study)));

        Assert.Equal(hours[1..].Max(), Assert.Single(FlickerEntry.AllOf(result)).Hours);
        Assert.StartsWith($"Farm has {hours[1..].Max():0.##} h", Assert.Single(result.Violations).Message);
    }

    [Theory]
    [InlineData("1.1H", 121, 187)]
    [InlineData("500 ft", 152.4, 152.4)]
    public void A_setback_in_tip_heights_follows_each_type(string setback, double ofDefault, double ofTall)
    {
        var study = Read(
            "turbine_types={Tall: {file: " + PathOf("turbine.csv") + ", diameter: 80, hub_height: 130}}",
            "wind.shear=0.1",
            "wind.height=70",
            Lease,
            $"site.boundary.setback={setback}",
            $"site.exclusions={{circle: {{center: {{x: 700, y: 0}}, radius: 10}}, setback: {setback}}}"
        );

        var stored = StudyCodec.Decode(StudyCodec.Encode(study));
        var sites = Array.ConvertAll(stored.Types(), stored.Site.For);
        Assert.Equal([ofDefault, ofTall], sites.Select(site => Math.Round(site.Setback, 6)));
        Assert.Equal([ofDefault, ofTall], sites.Select(site => Math.Round(site.Exclusions[0].Margin - 10, 6)));
    }

    private string Ground(string text) => $"site.terrain={Write("ground.txt", text)}";

    private string Houses(string table) => $"flicker={{receptors: '{Write("houses.csv", table)}'}}";
}
