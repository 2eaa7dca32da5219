using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using WindIslands.Formats.Results;
using WindIslands.Search.Assessments;

namespace WindIslands.Formats.Tests;

public sealed class HandOverTests : CableProject
{
    private const string Costs = "cost={model: project, foundation: {depth: [0, 100], value: [1000, 2000]}}";
    private const string Placed = "site.crs=EPSG:32631";
    private const string Disc = "site.boundary={circle: {center: {x: 300, y: 200}, radius: 700}}";

    [Theory]
    [InlineData(7.0)]
    [InlineData(179.995)]
    public void The_bends_on_a_site_in_degrees_stay_where_they_are_when_its_boundary_changes(double west)
    {
        Write("layout.csv", $"lon,lat\n{Lon(0.015)},55.002\n");
        string[] sets =
        [
            "site.crs=degrees",
            $"site.exclusions={{polygons: [{{x: [{Lon(0.007)}, {Lon(0.01)}, {Lon(0.01)}, {Lon(0.007)}], y: [55.001, 55.001, 55.003, 55.003]}}]}}",
            $"cables={{substations: {{x: [{Lon(0.002)}], y: [55.002]}}, types: [{{turbines: 1}}]}}",
        ];
        var first = Assess(Read([.. sets, Boundary(east: 0.02)]));
        ResultFolder.Write(PathOf("out"), first, run: null);

        var later = Assess(Read([.. sets, Boundary(east: 0.04), $"cables.network='{PathOf("out/cables.csv")}'"]));

        Assert.NotEmpty(first.Farm.Network.Cables[0].Via);
        Assert.True(later.IsFeasible);
        Assert.Equal(first.CableMetres, later.CableMetres, 0.01);

        double Lon(double east) => Math.Round(Math.IEEERemainder(west + east, 360), 6);

        string Boundary(double east) =>
            $"site.boundary={{polygons: [{{x: [{Lon(0)}, {Lon(east)}, {Lon(east)}, {Lon(0)}], y: [54.99, 54.99, 55.01, 55.01]}}]}}";
    }

    [Fact]
    public void The_tables_give_each_turbines_surroundings_and_each_cables_length_and_load()
    {
        Written(Slope(steps: 4), Costs, Network(Chain));

        Assert.EndsWith(",name,depth_m,mean_speed,nearest_turbine,nearest_m,foundation_cost", Lines("layout.csv")[0]);
        Assert.Equal(["B", "A", "A"], Column("layout.csv", "nearest_turbine"));
        Assert.Equal(["400", "400", "583.095"], Column("layout.csv", "nearest_m"));
        Assert.Equal(["33", "37", "30"], Column("layout.csv", "depth_m"));
        Assert.Equal([1330, 1370, 1300], Column("layout.csv", "foundation_cost").Select(Number));

        // The sectors' shares times A Γ(1 + 1/k).
        Assert.All(Column("layout.csv", "mean_speed"), speed => Assert.Equal(8.590, Number(speed), 0.01));
        Assert.Equal(["300", "400", "500"], Column("cables.csv", "length_m"));
        Assert.Equal(["2", "1", "1"], Column("cables.csv", "load"));
        var properties = JsonNode.Parse(File.ReadAllText(PathOf("out/layout.geojson")))["features"][1]["properties"];
        Assert.Equal(("A", 37), ((string)properties["nearest_turbine"], (double)properties["depth_m"]));
        Assert.False(File.Exists(PathOf("out/layout.kml")));
    }

    [Theory]
    [InlineData("layout.csv")]
    [InlineData("layout.geojson")]
    [InlineData("layout.kml")]
    public void A_layout_reads_back_with_its_cables(string file)
    {
        Write("layout.csv", "name,x,y\n=A1,300,0\n<b>B & Co</b>,700,0\nOst 3,0,500\n");
        string[] study = [Placed, Disc, Slope(steps: 4), Costs];
        var written = Written(study);

        var read = Assess(
            Read([.. study, $"layout={PathOf($"out/{file}")}", $"cables.network={PathOf("out/cables.csv")}"])
        );

        Assert.Equal(written.Farm.Names, read.Farm.Names);
        Assert.Equal(written.Aep.NetMwh, read.Aep.NetMwh, 0.01);
        Assert.Equal(written.Cost.Value, read.Cost.Value, 0.1);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void The_KML_has_the_whole_farm_and_names_stay_text()
    {
        Write("layout.csv", "name,x,y\n<img src=x>,300,0\nB\u0007,700,0\n");
        Written(Placed, Disc);

        var kml = XElement.Load(PathOf("out/layout.kml"));
        var tag = kml.Name.Namespace;
        Assert.Equal(
            [("Turbines", 2), ("Substations", 1), ("Cables", 2), ("Boundary", 1)],
            kml.Descendants(tag + "Folder")
                .Select(folder => (folder.Element(tag + "name").Value, folder.Elements(tag + "Placemark").Count()))
        );
        Assert.StartsWith("&lt;img src=x&gt;<br>", kml.Descendants(tag + "description").First().Value);

        // The origin of UTM zone 31 N, by PROJ.
        Assert.StartsWith("-1.48874388", kml.Descendants(tag + "coordinates").ElementAt(2).Value);
    }

    [Theory]
    [InlineData(40, false)]
    [InlineData(700, true, Explicit = true, Traits = ["Kind", "Slow"])]
    public void WindIO_carries_the_depths_up_to_a_size(int steps, bool isThinned)
    {
        var written = Written(Disc, Slope(steps), Costs);

        var read = Assess(Open(PathOf("out/windio.yaml"), Costs));

        Assert.Equal(written.CostParts.Foundations, read.CostParts.Foundations, 1e-3);
        Assert.InRange(read.Study.Site.Depth.Values.Length, 100, 100_000);
        Assert.Equal(isThinned, Lines("windio.yaml").Any(line => line.StartsWith('#') && line.Contains("depths")));
    }

    [Theory]
    [InlineData(".csv", "x,y\n1,2\n", "x,y,z\n1,2,3\n", true)]
    [InlineData(".csv", "x,y\n1,2\n", "x,y,z\n1,25,3\n", false)]
    [InlineData(".csv", "x,y\n1,2\n", "x,y,z\n1,2,3\n4,5,6\n", false)]
    [InlineData(".geojson", """[{"a": 1}]""", """[{"a": 1, "b": 2}]""", true)]
    [InlineData(".geojson", """[{"a": 1, "mine": 0}]""", """[{"a": 1, "b": 2}]""", false)]
    [InlineData(".geojson", """[{"a": 1}]""", """[{"a": 1}, {"a": 2}]""", false)]
    [InlineData(".geojson", "mine", "[]", false)]
    [InlineData(
        ".yaml",
        "# Left out, since windIO cannot express it: the depths.\nsite:\nfarm:\n",
        "site:\n  bathymetry:\n    depth: []\nfarm:\n",
        true
    )]
    [InlineData(".yaml", "# checked\nsite:\nfarm:\n", "site:\nfarm:\n", false)]
    public void An_earlier_releases_file_is_unedited_if_it_only_lacks_what_is_new(
        string kind,
        string earlier,
        string today,
        bool isAlike
    ) => Assert.Equal(isAlike, EarlierForms.AreAlike(Write($"earlier{kind}", earlier), Write($"today{kind}", today)));

    private static double Number(string text) => Math.Round(double.Parse(text, CultureInfo.InvariantCulture), 3);

    /// <summary>Water that is 30 m deep at x = 0, and a metre deeper every 100 m to the east.</summary>
    private string Slope(int steps)
    {
        var pitch = 2800.0 / steps;
        var row = string.Join(
            ' ',
            Enumerable
                .Range(0, steps + 1)
                .Select(step => FormattableString.Invariant($"{20 + step * pitch / 100:0.##}"))
        );
        var header = FormattableString.Invariant(
            $"ncols {steps + 1}\nnrows {steps + 1}\nxllcenter -1000\nyllcenter -1000\ncellsize {pitch}\n"
        );
        return $"site.depth={Write("depth.asc", header + string.Join('\n', Enumerable.Repeat(row, steps + 1)))}";
    }

    private Assessment Written(params string[] sets)
    {
        var layout = Assess(Read(sets));
        ResultFolder.Write(PathOf("out"), layout, run: null);
        return layout;
    }

    private string[] Lines(string file) => File.ReadAllLines(PathOf($"out/{file}"));

    private IEnumerable<string> Column(string file, string title) =>
        Lines(file).Skip(1).Select(line => line.Split(',')[Array.IndexOf(Lines(file)[0].Split(','), title)]);
}
