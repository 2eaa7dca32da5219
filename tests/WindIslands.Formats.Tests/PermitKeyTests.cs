using System.Text.Json;
using WindIslands.Farm.Noise;
using WindIslands.Formats.Results;
using WindIslands.Formats.Topics;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

/// <summary>The keys for noise, the ellipse, built turbines and the lattice.</summary>
public sealed class PermitKeyTests : SiteProject
{
    private const string Sound = "turbine.sound=104";

    [Theory]
    [InlineData("noise-swt-hard.yaml")]
    [InlineData("noise-swt-mixed.yaml")]
    [InlineData("noise-hawaii.yaml")]
    public void The_reference_levels_agree_with_PyWake(string name)
    {
        var expected = JsonElement.Parse(File.ReadAllText(Repository.Shared("studies/physics/expected.json")));

        var receptors = NoiseEntry.AllOf(Assess(Open(Repository.Shared($"studies/physics/{name}"))));
        var levels = Array.ConvertAll(receptors, receptor => receptor.LevelDba);

        Assert.Equal(
            expected.GetProperty(name).GetProperty("level_dba").EnumerateArray().Select(level => level.GetDouble()),
            levels,
            (a, b) => Math.Abs(a - b) < 1e-6
        );
    }

    [Fact]
    public void A_receptor_has_its_own_name_limit_and_height_or_else_the_studys()
    {
        var table = Write("houses.csv", "name;x;y;z;Limit [dB(A)];height\nMill;0;600;312;42,5;\n;900;700;305;;1,5\n");
        var points = GeoJson(Feature("Point", "[300,-800]", "\"name\": \"Farm\", \"limit\": \"45 dB(A)\""));

        var noise = Read(Sound, $"noise={{receptors: ['{table}', '{points}'], limit: 38, height: 5}}")
            .Part<NoiseLimits>();

        Assert.Equal(
            [new("Mill", new(0, 600), 5, 42.5), new("R2", new(900, 700), 1.5, 38), new("Farm", new(300, -800), 5, 45)],
            noise.Receptors
        );
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("x,y\n0,600\n", "", "no limit for 1 receptor")]
    [InlineData("x,y,max\n0,600,37.5\n9,9,\n", ", limit: 45", "'max' may hold")]
    [InlineData("x,y,max_night\n0,600,35\n", ", limit: 45", "'max_night' may hold.*columns.limit")]
    [InlineData("x,y,limit,height\n0,600,45,312\n", "", "ground's elevation")]
    [InlineData("x,y,limit\n0,60000,45\n", "", "59 km from the site")]
    public void Doubtful_receptors_are_refused(string table, string keys, string pattern) =>
        Assert.Matches(pattern, Refusal(Sound, $"noise={{receptors: '{Write("houses.csv", table)}'{keys}}}"));

    [Fact]
    public void Noise_needs_a_sound_power_and_sound_figures()
    {
        var houses = $"noise={Write("houses.csv", "x,y,limit\n0,600,45\n")}";

        Assert.Contains("has no sound power", Refusal(houses));
        Assert.Contains("humidity", Refusal(houses, Sound, "noise.humidity=0.7"));
        Assert.Contains(
            "the limit of R1: 'day'",
            Refusal(Sound, $"noise={Write("zones.csv", "x,y,limit\n0,600,day\n")}")
        );
    }

    [Fact]
    public void An_ellipse_lies_along_the_energy_rose_unless_it_has_a_direction()
    {
        const string Ellipse = "site.spacing={along: 6D, across: 3D}";
        const string Wind =
            "wind={cases: [{direction: 260, speed: 11, probability: 0.3}, {direction: 100, speed: "
            + "11, probability: 0.3}, {direction: 0, speed: 5, probability: 0.4}]}";

        Assert.Equal(90, Read(Ellipse, Wind).Site.Ellipse.Direction);
        Assert.Equal([(0, 77)], Breaches(Ellipse, Wind));
        Assert.Empty(Breaches(Ellipse, Wind, "site.spacing.direction=0"));
        Assert.Null(Read(Ellipse, "site.spacing=3D").Site.Ellipse);
        Assert.Contains("'across' is missing", Refusal("site.spacing={along: 5D}"));
    }

    [Fact]
    public void Built_turbines_join_a_layout_once_whether_or_not_it_lists_them()
    {
        var built = $"site.fixed={Write("built.csv", "name,x,y\nT1,400.5,20.4\nOld,0,900\n")}";

        var study = Read(built);

        Assert.Equal(["T2", "T1", "T3", "Old"], study.Layout.Names);
        Assert.Equal(new(400.5, 20.4), study.Layout.Turbines[1].Position);
        Assert.Equal(new(4, 4), study.Turbines);
        Assert.Equal(Energy("layout={x: [0, 400.5, 1100, 0], y: [0, 20.4, -30.25, 900]}"), Energy(built));
        Assert.Contains("listed twice", Refusal(built, "site.neighbours={x: [0], y: [900]}"));
    }

    [Fact]
    public void A_mix_counts_the_built_turbines_of_the_types_that_it_names()
    {
        string[] types =
        [
            $"turbine_types={{Tall: {{file: '{PathOf("turbine.csv")}', diameter: 80, hub_height: 70}}}}",
            "site.fixed={x: [0, 0], y: [900, 1300]}",
            "layout=",
        ];

        Assert.Equal(new(5, 5), Read([.. types, "mix={Tall: 3}"]).Turbines);
        Assert.Equal([1, 3], Read([.. types, "mix={turbine: 3, Tall: 3}"]).Mix.Counts);
        Assert.Contains("site.fixed", Refusal([.. types, "mix={turbine: 1, Tall: 3}"]));
    }

    [Fact]
    public void A_result_says_how_far_a_layout_is_from_its_lattice()
    {
        var study = Read(
            Lease,
            "pattern={empty: 0}",
            "layout={x: [0, 600, 1200, 1800, 0, 600, 1230], y: [-300, -300, -300, -300, 200, 200, 200]}"
        );

        var result = JsonElement.Parse(ResultJson.Text(Assess(study), run: null));

        var pattern = result.GetProperty("pattern");
        Assert.Equal(
            [500, 600],
            pattern.GetProperty("pitches_m").EnumerateArray().Select(pitch => Math.Round(pitch.GetDouble(), 3))
        );
        Assert.Equal(30, pattern.GetProperty("max_offset_m").GetDouble(), 1e-3);
        Assert.Equal(
            [(null, 1), (6, 30)],
            Assess(study).Violations.Select(breach => (breach.Turbine, Math.Round(breach.Amount))).Order()
        );
        Assert.Contains("Add site.boundary", Refusal("pattern=lattice"));
    }

    [Fact]
    public void A_lattice_lines_up_with_built_turbines_that_stand_on_one_unless_it_is_told_not_to()
    {
        string[] keys = [Lease, "pattern=lattice", "layout={x: [1250], y: [200]}"];
        const string InRows = "site.fixed={x: [0, 600, 1200, 0, 600], y: [-300, -300, -300, 200, 200]}";
        const string Scattered = "site.fixed={x: [0, 610, 1370, 130, 820, 1790], y: [-300, -410, -230, 260, 120, 330]}";

        Assert.Equal([(0, 50)], Breaches([.. keys, InRows]));
        Assert.Empty(Breaches([.. keys, InRows, "pattern.align=false"]));
        var alone = Assess(Read([.. keys, Scattered]));
        Assert.Equal(
            (true, "in no rows, since one turbine shows none"),
            (alone.IsFeasible, PatternEntry.Of(alone).Rows())
        );
        Assert.Contains("stand on no lattice", Refusal([.. keys, Scattered, "pattern.align=true"]));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void No_hub_height_or_power_curve_turns_the_ellipse()
    {
        string[] keys =
        [
            "site.spacing={along: 6D, across: 3D}",
            "wind={sectors: [{direction: 0, frequency: 0.2, A: 9, k: 2}, {direction: 120, frequency: 0.3, A: 6, k: 2}, {direction: 240, frequency: 0.5, A: 8, k: 2}], height: 50, shear: 0.3}",
        ];
        var early = $"turbine.file={Write("early.csv", "speed,power,ct\n3,10,0.8\n8,500,0.8\n25,500,0.1\n")}";

        // A sector's energy goes as frequency × A³: 145.8 at 0°, 64.8 at 240° and 256 at 480° make 95.1°, halved.
        Assert.All(["turbine.hub_height=50", "turbine.hub_height=160", early], change =>
            Assert.Equal(48, Read([.. keys, change]).Site.Ellipse.Direction)
        );
    }

    [Fact]
    public void The_spacing_is_3D_by_default_and_a_small_one_needs_its_unit()
    {
        Assert.Equal([(0, 40)], Breaches("layout={x: [0, 200], y: [0, 0]}"));
        Assert.Contains("spacing: 4D", Refusal("site.spacing=4"));
        Assert.Equal([4, 0], [Read("site.spacing=4m").Site.Spacing, Read("site.spacing=0").Site.Spacing]);
        Assert.Empty(Warnings);
    }
}
