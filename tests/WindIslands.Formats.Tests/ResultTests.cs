using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Cases;
using WindIslands.Formats.Files;
using WindIslands.Formats.Results;
using WindIslands.Formats.Studies;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Assessments;
using WindIslands.Search.Islands;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

public sealed class ResultTests : Project
{
    private const string Three = "layout={x: [100, 300, 120], y: [100, 100, 420]}";

    [Theory]
    [InlineData("study.yaml", "wake={model: jensen, rotor: centre, roughness: 0.01}")]
    [InlineData("study.yaml", "site.neighbours={x: [-400], y: [0]}")]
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
        ResultFolder.Write(PathOf("out"), study, written, null);

        Assert.All(["layout.csv", "layout.geojson"], file =>
            Assert.Equal(written.Layout, Open(path, [.. sets, $"layout={PathOf($"out/{file}")}"]).Layout.Positions)
        );
        var plant = Assess(Open(PathOf("out/windio.yaml")));
        Assert.Equal(1, plant.Aep.NetMwh / written.Aep.NetMwh, name == "liu-4" ? 1e-6 : 1e-12);
        Assert.Equal(Misplaced(written), Misplaced(plant));

        static IEnumerable<int> Misplaced(Assessment assessment) =>
            assessment
                .Violations.Where(breach => breach.Kind is ViolationKind.Boundary or ViolationKind.Exclusion)
                .Select(breach => breach.Turbine);
    }

    [Fact]
    public void What_windIO_cannot_express_is_said_in_the_file_and_the_result()
    {
        var study = Open("kahrizak", Three);
        ResultFolder.Write(PathOf("out"), study, Assess(study), null);
        Assert.All(["windio.yaml", "result.json"], file =>
            Assert.Contains("wake.max_distance", File.ReadAllText(PathOf($"out/{file}")))
        );
    }

    [Fact]
    public void Names_stay_text_in_a_spreadsheet_and_read_back_unchanged()
    {
        var study = Read("layout={x: [0, 500], y: [0, 0], names: ['=1+1', 'Sør, \"B\" 🌬']}");
        ResultFolder.Write(PathOf("out"), study, Assess(study), null);
        Assert.EndsWith(",'=1+1", File.ReadAllLines(PathOf("out/layout.csv"))[1]);
        Assert.All(["layout.csv", "layout.geojson", "windio.yaml"], file =>
            Assert.Equal(study.Layout.Names, Read($"layout={PathOf($"out/{file}")}").Layout.Names)
        );
    }

    [Fact]
    public void A_front_has_a_row_and_a_layout_for_each_member()
    {
        var study = Read("objectives=[energy, cost]", "cost={model: linear, fixed: 5, per_turbine: 10}");
        Individual[] archive =
        [
            .. new[] { 3, 2, 1 }.Select(count => new Individual(study.Layout.Positions[..count], default, [])),
        ];
        var run = new RunSummary(1, 1, 1, 1, "generations", "", []);
        ResultFolder.Write(PathOf("out"), study, archive, run);
        ResultFolder.Write(PathOf("out"), study, archive[..2], run);

        var rows = File.ReadAllLines(PathOf("out/pareto.csv")).Select(line => line.Split(',')).ToList();
        Assert.Equal(["id", "turbines", "aep_mwh", "mean_power_kw", "cost", "cable_m"], rows[0]);
        Assert.Equal([("3", "35"), ("2", "25")], rows.Skip(1).Select(row => (row[1], row[4])));
        Assert.Equal(
            Energy($"layout={PathOf("out/pareto/2.csv")}"),
            double.Parse(rows[2][2], CultureInfo.InvariantCulture)
        );
        Assert.Equal(2, Directory.GetFiles(PathOf("out/pareto")).Length);
    }

    [Fact]
    public void The_published_schema_is_the_readers() =>
        Assert.True(
            StudyKeys.JsonSchema() == File.ReadAllText(Path.Combine(Repository.Root, "docs", "study.schema.json")),
            "docs/study.schema.json is stale. Replace it with the one that 'windislands cases iea37-16 --export DIR' writes."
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
