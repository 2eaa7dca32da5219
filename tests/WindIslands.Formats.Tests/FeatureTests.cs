namespace WindIslands.Formats.Tests;

/// <summary>The project's turbines stand at (0, 0), (400.5, 20) and (1100, -30.25).</summary>
public sealed class FeatureTests : SiteProject
{
    /// <summary>GDAL wrote it. Its pages are small, so that it has both interior and overflow pages.</summary>
    private static readonly string GeoPackage = Fixture("site.gpkg");

    [Fact]
    public void A_GeoPackage_gives_its_layers_holes_system_and_attributes()
    {
        string[] sets =
        [
            $"site.boundary={{file: '{GeoPackage}', layer: leases, where: {{name: sør, mw: 300}}}}",
            $"layout={{file: '{GeoPackage}', layer: turbines}}",
        ];
        var study = Read(sets);

        Assert.Equal(1000 * 1000 - 200 * 200, AreaOf(sets));
        Assert.Equal("EPSG:25832", study.Frame.Crs);
        Assert.Equal(Enumerable.Range(1, 30).Select(number => $"T{number}"), study.Layout.Names);
        Assert.Equal(new(405_800, 6_100_500), study.Layout.Turbines[29].Position);
        Assert.Equal(
            500 * 500,
            AreaOf("layout=", $"site.boundary={{file: '{GeoPackage}', layer: leases, where: {{mw: -70000, fid: 2}}}}")
        );
        Assert.Empty(Warnings);
        Assert.Contains("'leases', 'turbines'. Choose one with layout.layer", Refusal($"layout={GeoPackage}"));
    }

    [Fact]
    public void A_GeoPackage_with_edits_pending_is_refused()
    {
        File.Copy(GeoPackage, PathOf("open.gpkg"));
        Write("open.gpkg-wal", "edits");
        Assert.Contains("Close it", Refusal($"layout={PathOf("open.gpkg")}"));
    }

    [Fact]
    public void A_register_of_leases_asks_for_where()
    {
        var register = GeoJson(
            Feature("Polygon", $"[{Square(0, 0, 1000)}]", "\"LEASE\":\"A\""),
            Feature("Polygon", $"[{Square(9000, 0, 500)}]", "\"LEASE\":\"B\"")
        );
        Assert.Equal(1000 * 1000, AreaOf($"site.boundary={{file: '{register}', where: {{lease: A}}}}"));
        Assert.Empty(Warnings);
        Assert.Matches("(?s)'A', 'B'.*where: {LEASE: .A.}", Refusal($"site.boundary={register}"));
        Assert.Equal(
            1000 * 1000 + 500 * 500,
            AreaOf($"site.boundary={{file: '{register}', where: {{lease: [A, B]}}}}")
        );
        Assert.Contains("is 'A', 'B'", Refusal($"site.boundary={{file: '{register}', where: {{lease: C}}}}"));
        Assert.Contains("one of 'LEASE'", Refusal($"site.boundary={{file: '{register}', where: {{owner: A}}}}"));
    }

    [Fact]
    public void Where_and_columns_hold_for_KML_shapefiles_and_windIO()
    {
        var kml = Write(
            "farm.kml",
            """
            <kml><Folder><name>Built</name><Placemark>
            <ExtendedData><Data name="ref"><value>K7</value></Data></ExtendedData>
            <Point><coordinates>7,55</coordinates></Point></Placemark></Folder>
            <Placemark><Point><coordinates>7.1,55</coordinates></Point></Placemark></kml>
            """
        );
        var farm = Write(
            "farm.yaml",
            "layouts: [{coordinates: {x: [0, 500], y: [0, 0]}, turbine_identifiers: [A, B]}]\nturbines: "
                + "!include absent.yaml"
        );
        Assert.Equal(
            ["K7"],
            Read($"layout={{file: '{kml}', where: {{folder: Built}}, columns: {{name: ref}}}}").Layout.Names
        );
        Assert.Equal(
            ["Nord"],
            Read($"layout={{file: '{Fixture("turbines.zip")}', where: {{name: Nord}}}}").Layout.Names
        );
        Assert.Equal(["B"], Read($"layout={{file: '{farm}', where: {{name: B}}}}").Layout.Names);
    }

    [Theory]
    [InlineData("0 0\n400.5 20\n1100 -30.25\n")]
    [InlineData("WKT,name\n\"POINT (0 0)\",n/a\n\"MULTIPOINT ((400.5 20),(1100 -30.25))\",B\n")]
    [InlineData("name,x,y\n# 1,0,0\n# 2,400.5,20\n#3,1100,-30.25\n")]
    public void A_layout_may_be_bare_or_in_well_known_text(string text)
    {
        var expected = Read().Layout.Turbines;
        Write("layout.csv", text);
        Assert.Equal(expected, Read().Layout.Turbines);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("type", "WTG", "Substation")]
    [InlineData("name", "T1", "OSS 1")]
    [InlineData("name", "T1", "Met mast")]
    [InlineData("id,substation_id", "T1,Hub", "Hub,Hub")]
    public void A_row_that_the_file_marks_as_no_turbine_is_left_out(string title, string first, string second)
    {
        Write("layout.csv", $"x,y,{title}\n0,0,{first}\n500,0,{second}\n");
        Assert.Equal(default, Assert.Single(Read().Layout.Turbines).Position);
        Assert.Equal(2, Read("layout.columns={type: none}").Layout.Turbines.Count);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("name", "T1", "Thanet OSS", "'Thanet OSS' among its turbines", "columns={type: none}")]
    [InlineData("model", "V80", "V90", "'V80', 'V90'.*turbine_types", "columns={type: none}")]
    [InlineData("t_rd", "-9999", "90", "rotors of 90 m", "columns={diameter: none}")]
    [InlineData("hub_height", "70", "20", "cannot carry", "columns={hub_height: none}")]
    [InlineData("status", "built", "refused", "'built', 'refused'.*layout.where", "where={status: [built, refused]}")]
    public void A_column_that_tells_turbines_apart_is_refused_until_a_key_settles_it(
        string title,
        string first,
        string second,
        string cause,
        string key
    )
    {
        Write("layout.csv", $"x,y,{title}\n0,0,{first}\n500,0,{second}\n");
        Assert.Matches(cause, Refusal());
        Assert.Contains(key.Replace("=", ": "), Refusal());
        Assert.Equal(2, Read($"layout.{key}").Layout.Turbines.Count);
    }

    [Fact]
    public void A_ring_inside_another_is_a_hole_and_one_inside_that_a_parcel()
    {
        var table = Write("rings.csv", "ring,x,y\n0,0,0\n0,900,0\n0,0,900\n1,100,100\n1,200,100\n1,100,200\n");
        string[] rings = [Square(0, 0, 1000), Square(100, 100, 400), Square(200, 200, 100)];
        Assert.Equal(900 * 450 - 100 * 50, AreaOf($"site.boundary={table}"));
        Assert.Equal(
            1000 * 1000 - 400 * 400 + 100 * 100,
            AreaOf($"site.boundary={GeoJson([.. rings.Select(ring => Feature("LineString", ring))])}")
        );
        Assert.Empty(Warnings);
        var areas = GeoJson([.. rings.Select(ring => Feature("Polygon", $"[{ring}]", "\"kind\":\"zone\""))]);
        Assert.Contains("inside another", Refusal($"site.boundary={areas}"));
        Assert.Equal(1000 * 1000, AreaOf($"site.boundary={{file: '{areas}', shape: polygon}}"));
    }

    [Fact]
    public void A_traced_boundary_is_closed_if_its_ends_nearly_meet()
    {
        var open = GeoJson(Feature("LineString", "[[0,0],[1000,0],[1000,1000],[0,1000]]"));
        Assert.Equal(
            1e6,
            AreaOf($"site.boundary={GeoJson(Feature("LineString", "[[0,0],[1000,0],[1000,1000],[0,1000],[0,20]]"))}")
        );
        Assert.Empty(Warnings);
        Assert.Contains("open by 33%", Refusal($"site.boundary={open}"));
        Assert.Equal(1e6, AreaOf($"site.boundary={{file: '{open}', shape: polygon}}"));
    }

    [Fact]
    public void A_closed_line_with_a_setback_is_refused_unless_its_shape_is_named()
    {
        var outline =
            $"site.exclusions={{file: '{GeoJson(Feature("LineString", Square(-200, -200, 400)))}', setback: 50";
        Assert.Matches("(?s)closed line.*shape: polygon", Refusal($"{outline}}}"));
        Assert.Equal([(0, 250)], Breaches($"{outline}, shape: polygon}}"));
        Assert.Empty(Breaches($"{outline}, shape: line}}"));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Rows_are_joined_by_their_names_unless_each_has_its_own()
    {
        var cables = Write("cables.csv", "name,x,y\nA,-500,-500\nA,-500,0\nB,1500,0\nB,1500,500\n");
        Assert.Empty(Breaches($"site.exclusions={{file: '{cables}', shape: line, setback: 100}}"));
        Assert.Empty(Warnings);
        var houses = Write("houses.csv", "name,x,y\nMill,0,500\nFarm,900,500\nChurch,0,900\n");
        Assert.Contains("shape to points", Refusal($"site.exclusions={houses}"));
    }

    [Fact]
    public void A_feature_keeps_the_larger_of_its_own_setback_and_the_studys()
    {
        var table = Write("houses.csv", "x;y;Setback (km)\n0;200;0,25\n1100;69,75;0,05\n");
        var layer = GeoJson(
            Feature("Point", "[0,200]", "\"keep\":\"3D\""),
            Feature("Point", "[1100,69.75]", "\"keep\":110")
        );
        Assert.Equal([(0, 50), (2, 20)], Breaches($"site.exclusions={{file: '{table}', shape: points, setback: 120}}"));
        Assert.Equal([(0, 40), (2, 10)], Breaches($"site.exclusions={{file: '{layer}', columns: {{setback: keep}}}}"));
        Assert.Empty(Warnings);
        var house = GeoJson(Feature("Point", "[0,200]"));
        Assert.Contains(
            "setback of 1.000 is only 1 m",
            Refusal($"site.exclusions={{file: '{house}', setback: 1.000}}")
        );
        Assert.Empty(Breaches($"site.exclusions={{file: '{house}', setback: 1m}}"));
    }

    [Fact]
    public void A_buffer_is_the_setback_of_a_point_and_may_be_part_of_an_area()
    {
        var area = GeoJson(Feature("Polygon", $"[{Square(-50, 100, 100)}]", "\"buffer\":150"));
        Assert.Equal([(0, 50)], Breaches($"site.exclusions={GeoJson(Feature("Point", "[0,200]", "\"BUFFER\":250"))}"));
        Assert.Contains("columns: {setback: buffer}", Refusal($"site.exclusions={area}"));
        Assert.Equal([(0, 50)], Breaches($"site.exclusions={{file: '{area}', columns: {{setback: buffer}}}}"));
        Assert.Empty(Breaches($"site.exclusions={{file: '{area}', columns: {{setback: none}}}}"));
    }

    [Fact]
    public void A_bad_exclusion_is_refused_only_if_it_can_touch_the_site()
    {
        const string selfTouching = "[[[-50,-50],[50,-50],[50,50],[0,50],[10,40],[-10,40],[0,50],[-50,50]]]";
        var layer = GeoJson(
            Feature("Polygon", selfTouching),
            Feature("Polygon", "[]"),
            Feature("Polygon", "[[[2100,0],[2100,200],[2300,0],[2300,200]]]", "\"name\":\"Reef\"")
        );
        Assert.Equal([(0, 40)], Breaches(Lease, $"site.exclusions={layer}"));
        Assert.Empty(Warnings);
        Assert.Contains(
            "'Reef' crosses itself near 2200, 100",
            Refusal(Lease, $"site.exclusions={{file: '{layer}', setback: 150}}")
        );
    }

    [Fact]
    public void What_is_nowhere_near_the_site_is_dropped_or_must_name_its_system()
    {
        var (near, far) = (Feature("Point", "[0,900]"), Feature("Point", "[200000,0]"));
        Assert.Single(Read(Lease, $"site.exclusions={{file: '{GeoJson(near, far)}', setback: 500}}").Site.Exclusions);
        Assert.Empty(Warnings);
        Assert.Contains("within 5 km", Refusal(Lease, $"site.exclusions={{file: '{GeoJson(far)}', setback: 500}}"));
        Assert.Matches("(?s)198 km.*crs: metres", Refusal(Lease, "wake=jensen", $"site.neighbours={GeoJson(far)}"));
        Assert.Single(
            Read(Lease, "wake=jensen", $"site.neighbours={{file: '{GeoJson(far)}', crs: metres}}").Site.Neighbours
        );
    }
}
