using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Cases;
using WindIslands.Formats.Files;
using WindIslands.Formats.Results;
using WindIslands.Formats.Studies;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Assessments;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

public sealed class ResultTests : Project
{
    private const string Three = "layout={x: [100, 300, 120], y: [100, 100, 420]}";

    [Theory]
    [InlineData("study.yaml", "wake={model: jensen, rotor: centre, roughness: 0.01}")]
    [InlineData("study.yaml", "wake=jensen", "site.neighbours={x: [-400], y: [0]}")]
    [InlineData(
        "study.yaml",
        "site={crs: degrees, boundary: {polygons: [{x: [7, 7.1, 7], y: [55, 55, 55.1]}]}}",
        "layout={x: [7.01, 7.02], y: [55.01, 55.01]}"
    )]
    [InlineData("study.yaml", "wake=iea37", "site.crs=EPSG:25832")]
    [InlineData("iea37-16", "wake=gaussian", "site.exclusions={circle: {center: {x: 300, y: 300}, radius: 50}}")]
    [InlineData("kusiak-2", Three)]
    [InlineData("liu-4", Three)]
    public void Every_written_layout_reads_back_with_the_same_energy(string name, params string[] sets)
    {
        var path = File.Exists(PathOf(name)) ? PathOf(name) : name;
        var study = Open(path, sets);
        var written = Assess(study);
        ResultFolder.Write(PathOf("out"), written, null);

        Assert.All(["layout.csv", "layout.geojson"], file =>
            Assert.Equal(written.Layout, Open(path, [.. sets, $"layout={PathOf($"out/{file}")}"]).Layout.Turbines)
        );
        var plant = Assess(Open(PathOf("out/windio.yaml")));
        Assert.Equal(1, plant.Aep.NetMwh / written.Aep.NetMwh, name == "liu-4" ? 1e-6 : 1e-10);
        Assert.Equal(Misplaced(written), Misplaced(plant));

        static IEnumerable<int?> Misplaced(Assessment assessment) =>
            assessment
                .Violations.Where(breach => breach.Kind is "boundary" or "exclusion")
                .Select(breach => breach.Turbine);
    }

    [Fact]
    public void What_windIO_cannot_express_is_said_in_the_file_and_the_result()
    {
        var study = Open("kahrizak", Three);
        ResultFolder.Write(PathOf("out"), Assess(study), null);
        Assert.All(["windio.yaml", "result.json"], file =>
            Assert.Contains("wake.max_distance", File.ReadAllText(PathOf($"out/{file}")))
        );
    }

    [Fact]
    public void Names_stay_text_in_a_spreadsheet_and_read_back_unchanged()
    {
        var study = Read("layout={x: [0, 500], y: [0, 0], names: ['=1+1', 'Sør, \"B\" 🌬']}");
        ResultFolder.Write(PathOf("out"), Assess(study), null);
        Assert.Contains(",'=1+1,", File.ReadAllLines(PathOf("out/layout.csv"))[1]);
        Assert.All(["layout.csv", "layout.geojson", "windio.yaml"], file =>
            Assert.Equal(study.Layout.Names, Read($"layout={PathOf($"out/{file}")}").Layout.Names)
        );
    }

    [Fact]
    public void A_front_has_a_row_and_a_layout_for_each_member()
    {
        var study = Read("objectives=[energy, cost]", "cost={model: linear, fixed: 5, per_turbine: 10}");
        Assessment[] front = [OfFirst(3), OfFirst(2), OfFirst(1)];
        ResultFolder.WriteFront(PathOf("out"), front);
        ResultFolder.WriteFront(PathOf("out"), front[..2]);

        var rows = File.ReadAllLines(PathOf("out/pareto.csv")).Select(line => line.Split(',')).ToList();
        Assert.Equal(["id", "turbines", "aep_mwh", "mean_power_kw", "cost", "cable_m"], rows[0]);
        Assert.Equal([("3", "35"), ("2", "25")], rows.Skip(1).Select(row => (row[1], row[4])));
        Assert.Equal(
            Energy($"layout={PathOf("out/pareto/2.csv")}"),
            double.Parse(rows[2][2], CultureInfo.InvariantCulture)
        );
        Assert.Equal(2, Directory.GetFiles(PathOf("out/pareto")).Length);

        Assessment OfFirst(int turbines) =>
            Assess(study with { Layout = new([.. study.Layout.Turbines.Take(turbines)]) });
    }

    [Fact]
    public void WindIO_holds_no_value_that_YAML_1_1_would_misread()
    {
        Write("rare.csv", "direction,speed,probability\n0,9,0.99999\n90,9,0.00001\n");
        var study = Read($"wind={PathOf("rare.csv")}", "layout={x: [0, 500], y: [0, 0], names: ['no', '1:30']}");
        ResultFolder.Write(PathOf("out"), Assess(study), null);

        var yaml = File.ReadAllText(PathOf("out/windio.yaml"));
        Assert.Contains("[1.0E-05]", yaml);
        Assert.Contains("""["no", "1:30"]""", yaml);
    }

    [Fact]
    public void WindIO_keeps_a_parcel_that_lies_inside_a_hole()
    {
        var study = Read("layout={x: [0, 600, 900], y: [0, 0, 0]}");
        Shape[] boundary = [Shape.Polygon(Square(1000), Square(800)), Shape.Polygon(Square(200))];
        study = study with { Site = study.Site with { Boundary = boundary } };
        ResultFolder.Write(PathOf("out"), Assess(study), null);

        var violation = Assert.Single(Assess(Open(PathOf("out/windio.yaml"))).Violations);
        Assert.Equal(1, violation.Turbine);

        static Point[] Square(double half) => [new(-half, -half), new(half, -half), new(half, half), new(-half, half)];
    }

    [Fact]
    public void A_stored_result_gives_the_figures_as_written_and_does_not_work_them_out_again()
    {
        var study = Read();
        var assessment = Assess(study);
        assessment = assessment with { Aep = assessment.Aep with { NetMwh = 6, PerTurbineMwh = [1, 2, 3] } };
        ResultFolder.Write(PathOf("out"), assessment, null);
        ResultFolder.WriteFront(PathOf("out"), [assessment]);

        var stored = StoredResult.Read(PathOf("out"));

        Assert.Equal(6, stored.Headline.AepMwh);
        Assert.Equal([1, 2, 3], stored.Headline.PerTurbine.Select(turbine => turbine.AepMwh));
        Assert.Equal(stored.Headline.PerTurbine, stored.Front[0].Turbines);
        Assert.Null(stored.Run);
    }

    [Theory]
    [InlineData("format", "2", "newer WindIslands")]
    [InlineData("aep_mwh", "\"much\"", "damaged")]
    [InlineData("violations", "null", "damaged")]
    [InlineData("per_turbine", "[]", "damaged")]
    [InlineData("per_turbine", "[null]", "damaged")]
    [InlineData("per_turbine", "[{}]", "damaged")]
    [InlineData("seed", "1", "damaged")]
    public void An_edited_result_is_refused_by_its_name(string key, string value, string cause)
    {
        var study = Read();
        var json = JsonNode.Parse(ResultJson.Text(Assess(study), null));
        json[key] = JsonNode.Parse(value);
        ResultFolder.Write(PathOf("out"), Assess(study), null);
        Write("out/result.json", json.ToJsonString());

        var refusal = Assert.Throws<InputException>(() => StoredResult.Read(PathOf("out")));

        Assert.Matches($"result.json.*{cause}", refusal.Message);
    }

    [Fact]
    public void The_published_schema_is_the_readers() =>
        Assert.True(
            StudyKeys.JsonSchema() == File.ReadAllText(Path.Combine(Repository.Root, "docs", "study.schema.json")),
            "docs/study.schema.json is stale. Replace it with the one that "
                + "'windislands cases iea37-16 --export DIR' writes."
        );

    [Fact]
    public void The_schema_accepts_every_case_and_refuses_what_the_reader_does()
    {
        var schema = JsonSchema.FromText(StudyKeys.JsonSchema());
        var example = InputFile.At(Path.Combine(Repository.Root, "examples", "north-bank", "study.yaml"));
        Assert.All(BuiltInCases.Names.Select(BuiltInCases.File).Append(example), file =>
            Assert.True(IsValid(file), file.Name)
        );
        Assert.All(["site: {spacng: 1}", "wake: {model: gaussian, rotor: centre}", "turbines: 0"], text =>
            Assert.False(IsValid(InputFile.At(Write("bad.yaml", text))))
        );

        bool IsValid(InputFile file) =>
            schema.Evaluate(JsonElement.Parse(Json(new YamlDocuments().Read(file)).ToJsonString())).IsValid;

        static JsonNode Json(YamlValue node) =>
            node.IsMap ? new JsonObject(node.Entries.Select(entry => KeyValuePair.Create(entry.Key, Json(entry.Value))))
            : node.IsList ? new JsonArray([.. node.Items.Select(Json)])
            : double.TryParse(node.Text, CultureInfo.InvariantCulture, out var number) ? number
            : node.Text;
    }
}
