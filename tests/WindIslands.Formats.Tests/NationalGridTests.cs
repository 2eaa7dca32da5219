using System.Text.Json;
using System.Text.Json.Nodes;
using NetTopologySuite.Features;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Results;
using WindIslands.Search.Studies;
using Nts = NetTopologySuite.Geometries;

namespace WindIslands.Formats.Tests;

/// <summary>Positions are from PROJ 9.1.1, and the .prj texts from GDAL 3.6.2.</summary>
public sealed class NationalGridTests : SiteProject
{
    private static readonly Place[] Places = JsonSerializer.Deserialize<Place[]>(
        File.ReadAllText(Fixture("grids/grids.json")),
        JsonSerializerOptions.Web
    );

    public static TheoryData<int> Rows => [.. Enumerable.Range(0, Places.Length)];

    [Theory]
    [MemberData(nameof(Rows))]
    public void Positions_agree_with_PROJ(int row)
    {
        var place = Places[row];
        var degrees = new Point(place.Lon, place.Lat);
        foreach (var text in (string[])[$"EPSG:{place.Code}", place.Prj, .. place.Others ?? []])
        {
            var system = Parse(text);
            var (to, from) = (
                Conversion.Between(CoordinateSystem.Degrees, system, degrees),
                Conversion.Between(system, CoordinateSystem.Degrees, degrees)
            );
            var metres = system.IsDegrees ? 111_000 : system.Unit;

            // PROJ shifts some modern datums, which are taken as one here.
            Assert.InRange(to.Apply(degrees).DistanceTo(new(place.X, place.Y)) * metres, 0, place.Accuracy + 1);
            Assert.InRange(from.Apply(to.Apply(degrees)).DistanceTo(degrees) * 111_000, 0, 0.05);
            Assert.Equal(place.Accuracy, to.Accuracy);
            Assert.True(system.IsDegrees || system.Name == $"EPSG:{place.Code}", system.Name);
        }
    }

    [Theory]
    [InlineData(27700)]
    [InlineData(31467)]
    [InlineData(2154)]
    [InlineData(28992)]
    [InlineData(2277)]
    public void A_national_shapefile_meets_degrees_and_results_come_in_both(int code)
    {
        var place = Array.Find(Places, place => place.Code == code);
        var lease = $"site.boundary={{file: '{Shapefile(place)}', setback: 50}}";
        var study = Read(
            lease,
            $"layout={Write("t.csv", $"lon,lat\n{place.Lon},{place.Lat}\n{place.Lon},{place.Lat + 0.005}\n")}"
        );
        ResultFolder.Write(PathOf("out"), Assess(study), null);

        var first = LayoutCsv.Read(PathOf("out/layout.csv"))[0];
        Assert.InRange(first.Position.DistanceTo(new(place.X, place.Y)), 0, place.Accuracy + 1);
        Assert.InRange(new Point(first.Lon.Value, first.Lat.Value).DistanceTo(new(place.Lon, place.Lat)), 0, 5e-7);
        Assert.StartsWith("x,y,aep_mwh,wake_loss,name,lon,lat,", File.ReadLines(PathOf("out/layout.csv")).First());
        Assert.Equal(
            first.Lat,
            (double)JsonNode.Parse(File.ReadAllText(PathOf("out/layout.geojson")))["features"][0]["properties"]["lat"]
        );
        Assert.Equal(556, study.Layout.Turbines[0].Position.DistanceTo(study.Layout.Turbines[1].Position), 2.0);
        Assert.Equal(50, study.Site.Setback);
        Assert.Equal(place.Accuracy > 0, Says(study, $"good to {place.Accuracy} m"));
        foreach (var written in (string[])["out/layout.csv", "out/layout.geojson", $"out/{ResultFiles.WindIo.Name}"])
        {
            AssertSameLayout(study, Read(lease, $"layout={PathOf(written)}"));
            AssertSameLayout(study, Open(PathOf("out/study.json"), $"layout={PathOf(written)}"));
        }

        // KML is on WGS 84, and a shift of datum there and back misses by a centimetre.
        var inKml = Read(lease, $"layout={PathOf("out/layout.kml")}").Layout.Turbines[0];
        Assert.InRange(inKml.Position.DistanceTo(study.Layout.Turbines[0].Position), 0, 0.02);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Limits_that_came_through_a_shift_are_kept_further_from()
    {
        var place = Places[0];
        var exclusion = $"site.exclusions={{file: '{Shapefile(place)}', setback: 30}}";
        string[] sets = [$"site.boundary={{file: '{Shapefile(place)}', setback: 50}}", exclusion, "layout="];
        var (shifted, own) = (Read([.. sets, "site.crs=EPSG:32630"]).Site, Read(sets).Site);

        Assert.Equal((52, 32), (shifted.Setback, shifted.Exclusions[0].Margin));
        Assert.Equal((50, 30), (own.Setback, own.Exclusions[0].Margin));
    }

    [Fact]
    public void Systems_on_one_datum_meet_without_a_shift_even_where_none_is_good()
    {
        const string texas = "layout={x: [-100.4], y: [31.9], crs: 'EPSG:4267'}";
        var study = Read("site.crs=EPSG:26714", texas);

        Assert.Equal(0, study.Layout.Turbines[0].Position.DistanceTo(new(367610.518, 3530019.094)), 0.002);
        Assert.True(Says(study, "no longitude and latitude"));
        Assert.Contains("North American Datum 1927 is good to 5 m", Refusal(texas));
    }

    [Theory]
    [InlineData("lon,lat", "site.crs=EPSG:4277")]
    [InlineData("lon,lat", "layout.crs=EPSG:4277")]
    [InlineData("lon (OSGB36),lat (OSGB36)", "name=titled")]
    public void A_table_of_degrees_is_on_the_datum_that_is_named(string header, string set)
    {
        var place = Array.Find(Places, place => place.Code == 4277);
        Write("layout.csv", $"{header}\n{place.X},{place.Y}\n");
        var frame = Read(set).Frame;

        Assert.Equal(
            0,
            new Point(frame.Longitude.Value, frame.Latitude.Value).DistanceTo(new(place.Lon, place.Lat)),
            2e-6
        );
    }

    [Theory]
    [InlineData("x,y", 1)]
    [InlineData("x (ft),y (ft)", 1)]
    [InlineData("x (m),y (m)", 1200.0 / 3937)]
    public void A_site_in_feet_works_in_metres(string header, double perFoot)
    {
        Write(
            "layout.csv",
            $"{header}\n{2.3e6 * perFoot},{1.06e7 * perFoot}\n{2_303_937 * perFoot},{1.06e7 * perFoot}\n"
        );
        var corners =
            from x in (double[])[2.29e6, 2.31e6]
            from y in (double[])[1.059e7, 1.061e7]
            select $"{x * perFoot},{y * perFoot},{x / 1e5}\n";
        var study = Read(
            "site.crs=EPSG:2277",
            $"site.depth={Write("depth.csv", $"{header},depth\n{string.Concat(corners)}")}"
        );
        var (first, second) = (study.Layout.Turbines[0].Position, study.Layout.Turbines[1].Position);
        ResultFolder.Write(PathOf("out"), Assess(study), null);

        Assert.Contains("701041.402", File.ReadAllText(ResultFiles.WindIo.PathIn(PathOf("out"))));
        Assert.Equal(23, study.Site.Depth.At(first), 1e-4);
        Assert.Equal(1200, first.DistanceTo(second), 1e-5);
        Assert.Equal(0, study.Frame.ToMap(second).DistanceTo(new(2_303_937, 1.06e7)), 1e-4);
    }

    [Fact]
    public void A_name_is_not_believed_against_its_definition()
    {
        var prj = Array.Find(Places, place => place.Code == 27700).Prj;

        Assert.False(Parse(prj.Replace("400000.0", "300000.0")).HasCode);
        Assert.Equal(0.3048, Parse(prj.Replace("\"Meter\",1.0", "\"Foot\",0.3048")).Unit);
        Assert.False(Parse(prj.Replace("299.3249646", "297")).Datum.IsKnown);
    }

    [Theory]
    [InlineData(0, 0, true)]
    [InlineData(1, 1, true)]
    [InlineData(0, 1, false)]
    [InlineData(200, 200, false)]
    public void Where_the_system_is_known_the_two_pairs_must_agree(double first, double second, bool isRead)
    {
        Write(
            "layout.csv",
            $"x,y,lon,lat\n{726739.978 + first},7328955.759,20,66\n{727192.688 + second},7328991.979,20.0100001,66\n"
        );
        if (isRead)
            Assert.Equal(726739.978 + first, Read("site.crs=EPSG:3006").Layout.Turbines[0].Position.X);
        else
            Assert.Contains("disagree", Refusal("site.crs=EPSG:3006"));
    }

    private static CoordinateSystem Parse(string text) => CrsParser.Parse(text, cause => new(cause));

    private static bool Says(Study study, string words) => study.Assumptions.Any(said => said.Value.Contains(words));

    private static void AssertSameLayout(Study study, Study other) =>
        Assert.All(study.Layout.Turbines.Positions.Zip(other.Layout.Turbines.Positions), pair =>
            Assert.InRange(pair.First.DistanceTo(pair.Second), 0, 1e-5)
        );

    private string Shapefile(Place place)
    {
        var square = new Nts.GeometryFactory().ToGeometry(
            new(place.X - 3000, place.X + 3000, place.Y - 3000, place.Y + 3000)
        );
        NetTopologySuite.IO.Esri.Shapefile.WriteAllFeatures(
            [new Feature(square, new AttributesTable { { "id", 1 } })],
            PathOf("lease.shp")
        );
        Write("lease.prj", place.Prj);
        return PathOf("lease.shp");
    }

    private sealed record Place(
        int Code,
        double Lon,
        double Lat,
        double X,
        double Y,
        double Accuracy,
        string Prj,
        string[] Others
    );
}
