using System.IO.Compression;
using WindIslands.Farm.Sites;

namespace WindIslands.Formats.Tests;

public sealed class SiteTests : Project
{
    private const string Kml = """
        <kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><Polygon>
          <outerBoundaryIs><LinearRing>
            <coordinates>7,55,0 7.4,55,0 7.4,55.2,0 7,55.2,0 7,55,0</coordinates>
          </LinearRing></outerBoundaryIs>
          <innerBoundaryIs><LinearRing>
            <coordinates>7.1,55.1 7.2,55.1 7.2,55.15 7.1,55.1</coordinates>
          </LinearRing></innerBoundaryIs>
        </Polygon></Placemark></kml>
        """;

    private const string GeoJson = """
        {"type": "MultiPolygon", "coordinates": [[
          [[7,55],[7.4,55],[7.4,55.2],[7,55.2],[7,55]],
          [[7.1,55.1],[7.2,55.1],[7.2,55.15],[7.1,55.1]]
        ]]}
        """;

    // Points 50 km apart by GeographicLib's geodesic, and the second's position by PROJ's tmerc centred on the first.
    [Theory]
    [InlineData(7.5, 55.5, 8.2911566102, 55.4974446327, 50000.5109, 0.0000)]
    [InlineData(-70.5, 41, -70.1403954054, 41.3590006855, 30090.6661, 39932.0720)]
    [InlineData(179.9, -40, -179.5240378225, -39.9203719732, 49240.8621, 8682.5816)]
    [InlineData(20, 70, 20.9119512703, 69.6807138261, 35355.3391, -35355.6993)]
    public void The_projection_agrees_with_PROJ_and_with_geodesic_distances(
        double lon,
        double lat,
        double toLon,
        double toLat,
        double x,
        double y
    )
    {
        var projection = new TransverseMercator(lon, lat);
        Assert.Equal(0, projection.ToMetres(new(toLon, toLat)).DistanceTo(new(x, y)), 0.0002);
        Assert.Equal(0, projection.ToDegrees(new(x, y)).DistanceTo(new(toLon, toLat)), 1e-8);

        Write("layout.csv", FormattableString.Invariant($"lon,lat\n{lon},{lat}\n{toLon},{toLat}\n"));
        var positions = Read().Layout.Turbines.Positions.ToArray();
        Assert.Equal(50_000, positions[0].DistanceTo(positions[1]), 0.5);
    }

    [Fact]
    public void A_projected_edge_follows_the_parallel_that_was_drawn()
    {
        var study = Read($"site.boundary={Write("lease.txt", GeoJson)}", "layout=");
        var ring = study.Site.Boundary[0].Parts[0];
        var middles = ring.Zip(ring[1..], (a, b) => study.Frame.Projection().ToDegrees((a + b) * 0.5))
            .Where(p => p.Y > 55.1999)
            .ToList();
        Assert.NotEmpty(middles);
        Assert.All(middles, point => Assert.Equal(55.2, point.Y, 0.0005 / 111_000));
    }

    [Fact]
    public void Kml_and_kmz_give_the_site_that_GeoJson_does()
    {
        using (var zip = ZipFile.Open(PathOf("lease.kmz"), ZipArchiveMode.Create))
            zip.CreateEntryFromFile(Write("lease.kml", Kml), "doc.kml");
        var expected = Read($"site.boundary={Write("lease.geojson", GeoJson)}", "layout=").Site.Boundary.Single().Parts;
        Assert.Equal(2, expected.Length);
        Assert.All(["lease.kml", "lease.kmz"], name =>
            Assert.Equal(expected, Read($"site.boundary={PathOf(name)}", "layout=").Site.Boundary[0].Parts)
        );
    }

    [Fact]
    public void GeoJson_may_name_its_system_and_leave_a_ring_open()
    {
        const string lease = """
            {"type": "Polygon", "coordinates": [[[500000, 0], [500100, 0], [500000, 100]]],
             "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::25832"}}}
            """;
        var study = Read("layout=", $"site.boundary={Write("lease.geojson", lease)}");
        Assert.Equal("EPSG:25832", study.Frame.Crs);
        Assert.Equal(5000, SiteGeometry.Outline(study.Site).Area, 1e-6);
    }

    [Theory]
    [InlineData("WGS 84 / UTM zone 32N", "EPSG:32632")]
    [InlineData("WGS_1984_UTM_Zone_55S", "EPSG:32755")]
    [InlineData("ETRS89 / UTM zone 33N", "EPSG:25833")]
    [InlineData("NAD_1983_UTM_Zone_14N", "EPSG:26914")]
    [InlineData("+proj=utm +zone=19 +south +datum=WGS84", "EPSG:32719")]
    public void A_UTM_zone_is_known_by_its_name(string name, string code) =>
        Assert.Equal(code, Read($"site.crs={name}").Frame.Crs);

    [Fact]
    public void A_shapefile_keeps_its_parcels_holes_system_and_names()
    {
        ZipFile.ExtractToDirectory(Fixture("lease.zip"), Folder);
        Assert.All([Fixture("lease.zip"), PathOf("lease.shp")], lease =>
        {
            var study = Read($"site.boundary={lease}", $"layout={Fixture("turbines.zip")}");
            Assert.Equal(1000 * 1000 - 200 * 200 + 500 * 500, SiteGeometry.Outline(study.Site).Area, 1e-3);
            Assert.Equal("EPSG:25832", study.Frame.Crs);
            Assert.Equal(["Sør", "Nord"], study.Layout.Names);
        });
    }

    [Fact]
    public void Setbacks_apply_to_the_boundary_and_to_points_and_lines()
    {
        var road = Write("road.json", """{"type": "LineString", "coordinates": [[1000, -500], [1000, 500]]}""");
        var houses = Write("houses.csv", "x,y\n400.5,100\n-900,0\n");
        var study = Read(
            "site.boundary={circle: {center: {x: 1000, y: 0}, radius: 1050}, setback: 1D}",
            $"site.exclusions=[{{file: '{road}', setback: 150}}, {{file: '{houses}', setback: 100, shape: points}}]"
        );
        Assert.Equal(
            [(0, "boundary", 30), (1, "exclusion", 20), (2, "exclusion", 50)],
            Assess(study).Violations.Select(breach => (breach.Turbine, breach.Kind, Math.Round(breach.Amount))).Order()
        );
        Assert.Contains("setback", Refusal($"site.exclusions={road}"));
        Assert.Contains("site.exclusions.shape", Refusal($"site.exclusions={{file: '{houses}', setback: 100}}"));
    }

    [Fact]
    public void Vertices_make_parcels_by_a_column_or_by_closing_each_ring() =>
        Assert.All(
            [
                "parcel,x,y\na,0,0\na,100,0\na,0,100\nb,50000,0\nb,50010,0\nb,50000,10\n",
                "x,y\n0,0\n100,0\n0,100\n0,0\n50000,0\n50010,0\n50000,10\n",
            ],
            text =>
                Assert.Equal(
                    5050,
                    SiteGeometry.Outline(Read($"site.boundary={Write("lease.csv", text)}").Site).Area,
                    1e-6
                )
        );

    [Fact]
    public void Systems_that_disagree_or_are_not_true_metres_are_refused()
    {
        var lease = $"site.boundary={Fixture("lease.zip")}";
        Assert.Contains("longitude and latitude", Refusal($"site.boundary={Write("lease.kml", Kml)}"));
        Assert.Contains("EPSG:27700", Refusal(lease, "layout={x: [400500], y: [6100500], crs: 'EPSG:27700'}"));
        Assert.Contains("one coordinate system", Refusal(lease));
        Assert.Contains("Mercator", Refusal("layout={x: [800000], y: [7400000], crs: 'EPSG:3857'}"));
    }

    [Fact]
    public void Xml_entities_are_never_resolved()
    {
        var other = new Uri(Write("other.txt", "7,55"));
        var kml =
            $"<!DOCTYPE kml [<!ENTITY e SYSTEM '{other}'>]>"
            + "<kml><Placemark><Point><coordinates>&e;</coordinates></Point></Placemark></kml>";
        Assert.Contains("without entities", Refusal($"layout={Write("layout.kml", kml)}"));
    }
}
