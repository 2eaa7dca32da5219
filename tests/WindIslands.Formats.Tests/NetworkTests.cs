using System.Text.Json;
using WindIslands.Farm.Cables;
using WindIslands.Formats.Results;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

public sealed class NetworkTests : CableProject
{
    private const string Bent = "turbine,parent,type,via\nA,S1,240 mm2,\nB,A,,\nC,S1,240mm²,-120 340;-120 160\n";

    [Theory]
    [InlineData(Chain)]
    [InlineData("turbine,parent\n3,s1\n2,1\n1,S1\n")]
    [InlineData("From;To\r\nb;1\r\na;S1\r\nc;S1\r\n")]
    [InlineData("turbine\tparent\ttype\tvia\nA\tS1\t240 mm2\t\nB\tA\t95 mm2\t\nC\tS1\t95 mm2\t\n")]
    [InlineData("turbine, parent, type, via\nA, S1, 240 mm2, \nB, A, 95 mm2, \nC, S1, 95 mm2, \n")]
    [InlineData("turbine,parent\n1.0,S1\n2.0,1.0\n3.0,S1\n")]
    public void Turbines_go_by_name_or_by_row(string table) => Assert.Equal([~0, 0, ~0], Parents(Network(table)));

    [Fact]
    public void Numbers_are_names_only_if_all_of_them_are()
    {
        var table = Network("turbine,parent\n1,S1\n2,1\n3,S1\n");
        Assert.Equal([2, ~0, ~0], Parents(table, "layout={x: [300, 700, 0], y: [0, 0, 500], names: [2, 3, 1]}"));
        Assert.Equal([~0, 0, ~0], Parents(table, "layout={x: [300, 700, 0], y: [0, 0, 500], names: [0, 1, 2]}"));
    }

    [Fact]
    public void A_given_network_is_priced_with_its_own_types_and_bends()
    {
        var cables = Assess(Read(Network(Bent))).Cables;

        Assert.Equal([(1, 300), (0, 400), (1, 580)], cables.Runs.Select(run => (run.Type, run.Metres)));
        Assert.Equal(150 * 880 + 100 * 400, cables.Total.Cost);
    }

    [Fact]
    public void Built_turbines_follow_the_layouts_rows()
    {
        const string built = "site.fixed={x: [0], y: [900], names: [Old]}";
        Assert.Equal([~0, 0, ~0, 2], Parents(built, Network(Chain + "Old,C\n")));
        Assert.Contains("no row for 'Old'", Refusal(built, Network(Chain)));
    }

    [Theory]
    [InlineData("turbine,parent\nA,S1\nB,A\nD,S1\n", "line 4: there is no turbine 'D'")]
    [InlineData("turbine,parent\n0,S1\n1,0\n2,S1\n", "no turbine '0'")]
    [InlineData("turbine,parent\nA,S2\nB,A\nC,S1\n", "no turbine or substation 'S2'")]
    [InlineData("turbine,parent\nA,S1\nB,A\n", "no row for 'C'")]
    [InlineData("turbine,parent\nA,S1\nB,A\nC,S1\n2,S1\n", "B has a row already")]
    [InlineData("turbine,parent\nA,B\nB,A\nC,S1\n", "lead back to it")]
    [InlineData("turbine,parent\nA,S1\nB,B\nC,S1\n", "from B lead back")]
    [InlineData("turbine,parent\n1,S1\n2,\n3,S1\n", "'2' has no parent")]
    [InlineData("turbine,parent,type\nA,S1,400 mm2\nB,A,\nC,S1,\n", "'400 mm2' is not defined")]
    [InlineData("turbine,parent,via\nA,S1,1 2 3\nB,A,\nC,S1,\n", "'1 2 3' is not a point")]
    [InlineData("turbine,parent,via\nA,S1,400000 6000000\nB,A,\nC,S1,\n", "far from the farm")]
    [InlineData("turbine;parent;via\nA;S1;100 50;50 50\nB;A;\nC;S1;\n", "quote cells")]
    [InlineData("turbine,parent,via\nA,S1,\nB,A,\nC,S1,\nS1,,90 90\n", "where the study does not")]
    public void A_bad_table_is_refused_with_its_cause(string table, string cause) =>
        Assert.Contains(cause, Refusal(Network(table)));

    [Fact]
    public void A_count_of_substations_needs_their_places_in_the_table() =>
        Assert.Contains("must place them", Refusal("cables.substations=1", Network(Chain)));

    [Fact]
    public void A_network_lapses_when_another_layout_is_laid_over_its_own()
    {
        const string other = "{x: [400, 800, 0], y: [0, 0, 600], names: [A, B, C]}";
        var network = Network(Chain);
        File.AppendAllText(PathOf("study.yaml"), "  network: network.csv\n");

        Assert.NotNull(Read("cables.clearance=5").Layout.Network);
        Assert.Null(Read($"layout={other}").Layout.Network);
        Assert.Null(Open(Write("over.yaml", $"base: study.yaml\nlayout: {other}\n")).Layout.Network);
        Assert.NotNull(Read(network, $"layout={other}").Layout.Network);
    }

    [Theory]
    [InlineData("[[-1, 0, 1], [0, 1, 0], [2, -2, 0]]")]
    [InlineData("[[0, -2, 1], [1, 0, 0], [-1, 2, 0]]")]
    public void WindIOs_edges_have_no_direction_and_either_order_of_substations(string edges)
    {
        var study = Read("cables.substations={x: [0, 0], y: [0, 800]}", Plant(edges));

        Assert.Equal(
            [(~0, 1), (0, 0), (~1, 0)],
            study.Layout.Network.Cables.Select(cable => (cable.Parent, cable.Type))
        );
    }

    [Theory]
    [InlineData("[[0, -1, 0], [0, 1, 0], [1, 2, 0], [2, -1, 0]]", "closes a loop")]
    [InlineData("[[0, -1, 0], [1, 2, 0]]", "no edges lead from node 1, B")]
    [InlineData("[[1, 0, 0], [2, 1, 0], [3, 0, 0]]", "no node 3")]
    [InlineData("[[0, -1, 2], [0, 1, 0], [2, -1, 0]]", "cable type 2")]
    public void A_bad_collection_array_is_refused_with_its_cause(string edges, string cause) =>
        Assert.Contains(cause, Refusal(Plant(edges)));

    [Theory]
    [InlineData("Regular", 40.587e6)]
    [InlineData("Irregular", 43.229e6)]
    public void The_IEA_740_networks_cost_what_an_independent_calculation_gives(string plant, double cost)
    {
        var system = Repository.Shared($"data/iea740/ROWP_{plant}_System.yaml");
        const string types =
            "[{turbines: 7, per_metre: 406}, {turbines: 5, per_metre: 287}, {turbines: 3, per_metre: 206}]";

        var published = Assess(Open(system, "wake=jensen", $"cables.network={system}", $"cables.types={types}"));

        Assert.Equal(cost, published.Cables.Total.Cost, 500.0);
        Assert.Contains(published.Violations, breach => breach.Kind == "cable-area");
    }

    [Theory]
    [InlineData("[A, B, C]")]
    [InlineData("['=1+1', 'Sør, \"B\"', '-3']")]
    [InlineData("[A, A, C]")]
    [InlineData("[S1, B, C]")]
    [InlineData("[Total, B, C]")]
    [InlineData("[3, 1, 2]")]
    public void A_written_table_reads_back_whatever_the_turbines_are_called(string names)
    {
        var layout = $"layout={{x: [300, 700, 0], y: [0, 0, 500], names: {names}}}";
        var study = Read(layout);
        var network = Read(Network(Bent)).Layout.Network;
        var written = new Assessor(study).AssessGiven(study.Layout with { Network = network });
        ResultFolder.Write(PathOf("out"), written, null);

        var read = Assess(Read(layout, $"cables.network={PathOf("out/cables.csv")}"));

        Assert.Equal(written.Cables.Runs.SelectMany(run => run.Path), read.Cables.Runs.SelectMany(run => run.Path));
        Assert.Equal(written.Cables.Total, read.Cables.Total);
        Assert.Contains(",\"-120 340;-120 160\",", File.ReadAllLines(PathOf("out/cables.csv"))[^1]);
    }

    [Fact]
    public void A_written_windIO_system_gives_the_network_its_types_and_its_substations()
    {
        var study = Read(Network(Chain), "site.crs='+proj=tmerc +lat_0=55 +lon_0=7 +datum=WGS84'");
        ResultFolder.Write(PathOf("out"), Assess(study), null);
        var system = PathOf("out/windio.yaml");

        var read = Open(system, $"cables.network={system}");

        Assert.Equal(study.Part<CableRules>().Types, read.Part<CableRules>().Types);
        Assert.Equal(study.Part<CableRules>().Substations, read.Part<CableRules>().Substations);
        var total = Assess(read).Cables.Total;
        Assert.Equal((1200, 150 * 300 + 100 * 900), (total.Metres, total.Cost));
        Assert.Equal(
            study.Part<CableRules>().Types,
            Open(system, "cables.clearance=5", $"cables.types={system}").Part<CableRules>().Types
        );
    }

    [Fact]
    public void A_site_in_degrees_gets_its_cables_in_degrees_and_may_give_bends_so()
    {
        var study = Read(
            "site.crs=degrees",
            "layout={x: [7.01], y: [55]}",
            "cables.substations={x: [7], y: [55]}",
            Network("turbine,parent,via\n1,S1,7.005 55.002\n")
        );
        ResultFolder.Write(PathOf("out"), Assess(study), null);

        var line = JsonElement.Parse(File.ReadAllText(PathOf("out/cables.geojson"))).GetProperty("features")[0];
        var numbers = line.GetProperty("geometry")
            .GetProperty("coordinates")
            .Deserialize<double[][]>()
            .SelectMany(pair => pair);

        Assert.Equal([7.01, 55, 7.005, 55.002, 7, 55], numbers, (a, b) => Math.Abs(a - b) < 1e-8);
    }

    [Fact]
    public void A_front_stores_each_members_network_and_money_and_drops_those_that_are_gone()
    {
        var study = Read(
            Network(Bent),
            "cost={model: project, per_kw: 1000, yearly_per_kw: 0, discount_rate: 7%, losses: 0, price: 50}"
        );
        var member = Assess(study);
        ResultFolder.Write(PathOf("out"), member, null);
        ResultFolder.WriteFront(PathOf("out"), [member, member]);
        ResultFolder.WriteFront(PathOf("out"), [member]);

        var stored = Assert.Single(StoredResult.Read(PathOf("out")).Front);

        Assert.Equal((member.Lcoe, member.Npv), (stored.Lcoe, stored.Npv));
        Assert.Equal([new(-120, 340), new(-120, 160)], stored.Network.Cables[2].Via);
        Assert.EndsWith("cable_m,cable_cost,lcoe,npv,net_aep_mwh", File.ReadLines(PathOf("out/pareto.csv")).First());
        Assert.Single(Directory.GetFiles(PathOf("out/pareto/cables")));
    }

    private string Plant(string edges) =>
        Network($"electrical_collection_array:\n  edges: {edges}\n  cables: {{cable_type: [0, 1]}}\n", "plant.yaml");
}
