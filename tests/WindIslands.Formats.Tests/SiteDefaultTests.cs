using WindIslands.Farm.Cables;
using WindIslands.Farm.Noise;
using WindIslands.Formats.Results;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Tests;

/// <summary>What a study gets where it is silent. The project's turbines stand at (0, 0), (400.5, 20) and (1100, -30.25).</summary>
public sealed class SiteDefaultTests : SiteProject
{
    private const string Cables = "cables={substations: {x: [-90], y: [300]}, types: [{turbines: 5}]}";
    private const string Shear = "wind={file: wind.csv, height: 50, shear: 0.2}";
    private const string Neighbour = "site.neighbours={x: [3000], y: [0]}";

    [Theory]
    [InlineData("", "", 40)]
    [InlineData("", ", setback: 0", 0)]
    [InlineData("\"setback\":100", "", 100)]
    [InlineData("\"setback\":100", ", setback: 10", 10)]
    public void Blades_stay_inside_the_boundary_unless_the_study_or_its_file_says(
        string attribute,
        string key,
        double metres
    )
    {
        var lease = GeoJson(Feature("Polygon", $"[{Square(-100, -100, 2000)}]", attribute));
        Assert.Equal(metres, Read($"site.boundary={{file: '{lease}'{key}}}").Site.Setback);
    }

    [Theory]
    [InlineData(0.3, true)]
    [InlineData(0.7, false)]
    public void A_sliver_between_parcels_is_closed(double gap, bool isFeasible)
    {
        var east = 400 + gap;
        var parcels =
            "site.boundary={polygons: [{x: [-100, 400, 400, -100], y: [-500, -500, 500, 500]}, "
            + $"{{x: [{east}, 2000, 2000, {east}], y: [-500, -500, 500, 500]}}]}}";
        Assert.Equal(isFeasible, Breaches(parcels).Length == 0);
        Assert.Equal(1000 * (2100 - (isFeasible ? 0 : gap)), AreaOf(parcels), 0.01);
    }

    [Theory]
    [InlineData("jensen", null)]
    [InlineData("jensen", null, "wind.turbulence=0.07")]
    [InlineData("jensen", "0.075", "wind.turbulence=0.12")]
    [InlineData("jensen", "0.075", "site.setting=land", Neighbour)]
    [InlineData("jensen", "0.03", "site.setting=land", "wake.k=0.03")]
    [InlineData("jensen", null, "site.setting=land", "wake.roughness=0.03")]
    [InlineData("park2", "0.09", "site.setting=land", "wake=park2")]
    [InlineData("park2", null, "site.setting=sea", "wake=park2", "wind.turbulence=0.12")]
    [InlineData("jensen", null, "site.setting=sea")]
    [InlineData("turbopark", null, "site.setting=sea", "wind.turbulence=0.07", Neighbour)]
    [InlineData("gaussian", null, "wake={model: jensen, k: 0.09}", "wake.model=gaussian")]
    [InlineData("park2", null, "wake={k: 0.09}", "wake.model=park2")]
    [InlineData("jensen", "0.09", "wake={k: 0.09}", "wake.model=jensen")]
    public void The_wake_suits_the_setting(string model, string? k, params string[] sets)
    {
        var wake = Read(sets).Wake;
        Assert.Equal((model, k), (wake.Name, wake.Options.GetValueOrDefault("k")));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("wind.turbulence=0.07", "setting: sea")]
    [InlineData("site.setting=sea", "turbulence: 0.07")]
    public void Neighbours_need_a_wake_or_what_chooses_one(string known, string wanted) =>
        Assert.Contains(wanted, Refusal(Neighbour, known));

    [Theory]
    [InlineData("land", new[] { 0.0 })]
    [InlineData("sea", new[] { 30.0, 30 })]
    public void Cables_keep_out_of_areas_and_at_sea_of_points_too(string setting, double[] margins)
    {
        var exclusions = GeoJson(
            Feature("Polygon", $"[{Square(700, -100, 100)}]"),
            Feature("Polygon", $"[{Square(-100, 250, 100)}]", "\"name\":\"round the substation\""),
            Feature("Point", "[200,200]"),
            Feature("LineString", "[[200,-500],[200,100]]")
        );
        string[] sets =
        [
            Lease,
            Cables,
            $"site.setting={setting}",
            $"site.exclusions={{file: '{exclusions}', setback: 30}}",
        ];

        Assert.Equal(margins, Read(sets).Part<CableRules>().Obstacles.Select(shape => shape.Margin));
        Assert.Empty(Breaches(sets));
        Assert.Empty(Read([.. sets, "cables.obstacles=none"]).Part<CableRules>().Obstacles);
    }

    [Fact]
    public void Sound_carries_over_water_as_over_hard_ground()
    {
        string[] sets = ["turbine.sound=105", "noise={receptors: {x: [0], y: [900]}, limit: 40}"];
        Assert.Equal(0.5, Read(sets).Part<NoiseLimits>().Ground);
        Assert.Equal(0, Read([.. sets, "site.setting=sea"]).Part<NoiseLimits>().Ground);
        Assert.Equal(1, Read([.. sets, "site.setting=sea", "noise.ground=1"]).Part<NoiseLimits>().Ground);
    }

    [Fact]
    public void A_neighbour_needs_a_sound_power_only_where_it_could_be_heard()
    {
        string[] sets =
        [
            "wake=jensen",
            "turbine.sound=105",
            $"turbine_types.Old={{file: '{PathOf("turbine.csv")}', diameter: 80, hub_height: 70}}",
            "noise={receptors: {x: [0], y: [900]}, limit: 40}",
        ];
        Assert.Matches(
            "(?s)Old has no sound power.*sound: 105",
            Refusal([.. sets, "site.neighbours={x: [0], y: [2500], type: Old}"])
        );
        Assert.Single(Read([.. sets, "site.neighbours={x: [0], y: [9000], type: Old}"]).Site.Neighbours);
    }

    [Fact]
    public void A_layouts_own_towers_are_used_and_its_result_reads_back()
    {
        var plain = Energy(Sheared);
        var tall = $"turbine_types.Tall={{file: '{PathOf("turbine.csv")}', diameter: 80, hub_height: 100}}";
        var expected = Energy(Sheared, tall, "layout={x: [0, 400.5, 1100], y: [0, 20, -30.25], types: ['', Tall, '']}");
        Write("layout.csv", "x,y,Hub height (m)\n0,0,70\n400.5,20,100\n1100,-30.25,-9999\n");

        var study = Read(Sheared);
        ResultFolder.Write(PathOf("out"), Assess(study), null);

        Assert.Equal(expected, Assess(study).Aep.NetMwh);
        Assert.Equal(expected, Energy(Sheared, $"layout={PathOf("out/layout.csv")}"));
        Assert.Equal(expected, Assess(Open(PathOf("out/study.json"), $"layout={PathOf("layout.csv")}")).Aep.NetMwh);
        Assert.Equal(plain, Energy(Sheared, "layout.columns.hub_height=none"));
        Assert.NotEqual(plain, expected, 100.0);
    }

    [Fact]
    public void Neither_the_order_of_types_nor_an_unused_one_changes_the_energy()
    {
        Write("layout.csv", "x,y,type\n0,0,T90\n400,0,T120\n");
        int[][] listings =
        [
            [90, 120],
            [120, 90],
            [60, 120, 90],
            [120, 150, 90],
        ];

        var energies = Array.ConvertAll(listings, hubs =>
        {
            var types = hubs.Select(hub =>
                $"T{hub}: {{file: '{PathOf("turbine.csv")}', diameter: 80, hub_height: {hub}}}"
            );
            return Energy(Sheared, "turbine=", $"turbine_types={{{string.Join(", ", types)}}}");
        });

        Assert.All(energies, energy => Assert.Equal(energies[0], energy));
    }

    [Fact]
    public void An_unused_type_asks_for_no_shear()
    {
        var tall = $"turbine_types.Tall={{file: '{PathOf("turbine.csv")}', diameter: 80, hub_height: 100}}";
        Assert.Equal(Energy(), Energy(tall, "wind.height=70"));
        Assert.Contains("wind.shear", Refusal(tall, "wind.height=70", "layout.type=Tall"));
    }

    [Fact]
    public void A_turbine_with_no_type_keeps_meaning_the_studys_own_in_a_stored_study()
    {
        var tall = $"turbine_types.Tall={{file: '{PathOf("turbine.csv")}', diameter: 80, hub_height: 100}}";
        var study = Read(Sheared, tall, "layout.type=Tall");
        ResultFolder.Write(PathOf("out"), Assess(study), null);

        var stored = Open(PathOf("out/study.json"), $"layout={PathOf("layout.csv")}");

        Assert.All(stored.Layout.Turbines, turbine => Assert.Equal(70, stored.Types()[turbine.Type].HubHeight));
    }

    private string Sheared => Shear.Replace("wind.csv", $"'{PathOf("wind.csv")}'");
}
