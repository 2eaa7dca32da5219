using System.Text.Json;
using WindIslands.Farm.Noise;
using WindIslands.Formats.Results;
using WindIslands.Formats.Topics;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Tests;

/// <summary>The keys for night limits and modes, what they add to results, and outlines as receptors.</summary>
public sealed class NightKeyTests : SiteProject
{
    private const string Sound = "turbine.sound=104";
    private const string Noise = "noise={receptors: {x: [0], y: [500]}, limit: 45, night: {limit: 39.5, share: 25%}}";
    private const string Quiet = "speed,power,ct\n4,100.5,0.8\n8,850,0.7\n12,1700,0.4\n25,1700,0.08\n";

    private string Modes(string keys = "", string curves = Quiet, string more = "") =>
        $"turbine.modes=[{{name: SO2, file: '{Write("so2.csv", curves)}', sound: 99{keys}}}{more}]";

    [Fact]
    public void The_result_has_the_modes_the_nights_levels_and_a_chain_from_gross_to_net()
    {
        const string Neighbour = "site={setting: land, neighbours: {x: [-3000], y: [0]}}";

        var result = JsonElement.Parse(ResultJson.Text(Assess(Read(Sound, Noise, Modes(), Neighbour)), run: null));

        // The same farm with the mode as a type of its own.
        string[] asTypes =
        [
            Sound,
            "turbine.name=own",
            $"turbine_types={{quiet: {{file: '{PathOf("so2.csv")}', diameter: 80, hub_height: 70, sound: 99}}}}",
            $"layout={Write("night.csv", "x,y,type\n0,0,quiet\n400.5,20,own\n1100,-30.25,own\n")}",
            "noise={receptors: {x: [0], y: [500]}, limit: 45}",
            Neighbour,
        ];
        var (atNight, net) = (Assess(Read(asTypes)), Number(result, "net_aep_mwh"));
        Assert.Equal(["SO2", "full", "full"], Texts("per_turbine", "night_mode"));
        Assert.Equal(Energy(Neighbour), Number(result, "aep_mwh"));
        Assert.Equal(0.75 * Energy(Neighbour) + 0.25 * atNight.Aep.NetMwh, net, 0.01);
        Assert.Equal(
            NoiseEntry.AllOf(atNight)[0].LevelDba,
            Number(result.GetProperty("noise")[0], "night_level_dba"),
            1e-9
        );
        Assert.Equal(39.5, Number(result.GetProperty("noise")[0], "night_limit_dba"));
        Assert.Equal(["wakes", "neighbours", "night_modes"], Texts("losses", "name"));
        var (gross, losses) = (Number(result, "gross_aep_mwh"), result.GetProperty("losses").EnumerateArray());
        Assert.Equal(net, losses.Aggregate(gross, (left, loss) => left * (1 - Number(loss, "share"))), 1e-6);
        Assert.Equal(net, gross - losses.Sum(loss => Number(loss, "mwh")), 1e-6);
        Assert.Empty(Warnings);

        IEnumerable<string> Texts(string list, string key) =>
            result.GetProperty(list).EnumerateArray().Select(each => each.GetProperty(key).GetString());

        static double Number(JsonElement json, string key) => json.GetProperty(key).GetDouble();
    }

    [Fact]
    public void A_column_of_night_limits_can_be_passed_over()
    {
        var file = Write("homes.csv", "x,y,limit,night_limit\n0,500,45,38\n");

        var study = Read(Sound, $"noise={{receptors: {{file: '{file}', columns: {{night_limit: none}}}}}}");

        Assert.Null(study.Part<NoiseLimits>().NightShare);
        Assert.Equal(45, study.Part<NoiseLimits>().Receptors[0].LowestLimit());
    }

    [Fact]
    public void The_cost_of_energy_counts_what_the_modes_leave()
    {
        const string Cost =
            "cost={model: project, per_turbine: 3000000, yearly_per_kw: 40, discount_rate: 0.06, losses: 0}";

        var (byDay, withModes) = (Assess(Read(Cost)), Assess(Read(Cost, Sound, Noise, Modes())));

        Assert.True(withModes.NetMwh < byDay.NetMwh);
        Assert.Equal(byDay.Lcoe.Value * byDay.NetMwh / withModes.NetMwh, withModes.Lcoe.Value, 1e-9);
    }

    [Fact]
    public void Modes_that_a_layout_states_are_checked_and_the_others_chosen()
    {
        string[] keys = [Sound, Noise, Modes(more: ", stop")];
        string Stating(string a, string b, string c) =>
            $"layout={Write("stated.csv", $"x,y,Night mode\n0,0,{a}\n400.5,20,{b}\n1100,-30.25,{c}\n")}";

        Assert.Equal(["SO2", "full", "stop"], ModesOf(Assess(Read([.. keys, Stating("", "", "Stop")]))));
        var breach = Assert.Single(Assess(Read([.. keys, Stating("full", "full", "so2")])).Violations);
        Assert.Equal("noise", breach.Kind);
        Assert.Contains("at night, in the modes that the file states", breach.Message);
        Assert.Matches(
            "T2 has the night mode 'SO9'.*'SO2'.*night_mode: none",
            Refusal([.. keys, Stating("", "SO9", "")]).ReplaceLineEndings(" ")
        );
        Assert.True(Assess(Read([.. keys, Stating("full", "SO9", ""), "layout.columns.night_mode=none"])).IsFeasible);
        Assert.Null(Read(Stating("SO9", "", "")).Layout.NightModes);
    }

    [Fact]
    public void A_stored_study_scores_its_own_layout_file_the_same()
    {
        var first = Assess(Read(Sound, Noise, Modes(more: ", stop")));
        ResultFolder.Write(Directory.CreateDirectory(PathOf("out")).FullName, first, run: null);

        var again = Assess(Open(PathOf("out/study.json"), $"layout={PathOf("out/layout.csv")}"));

        Assert.Equal(ModesOf(first), again.Farm.NightModes);
        Assert.Equal(first.NetMwh, again.NetMwh);
    }

    [Theory]
    [InlineData(", diameter: 120", Quiet, "", "SO2 has a rotor of 120 m, and turbine one of 80 m")]
    [InlineData(", hub_height: 120", Quiet, "", "SO2 has a hub of 120 m")]
    [InlineData("", "speed,power,ct,diameter\n4,100,0.8,90\n12,1700,0.4,90\n25,1700,0.1,90\n", "", "rotor of 90 m")]
    [InlineData(
        "",
        "speed,power,ct\n4,100,0.8\n8,900,0.8\n12,3000,0.4\n25,3000,0.1\n",
        "",
        "3000 kW at 12 m/s.*another rotor"
    )]
    [InlineData(
        "",
        "speed,power,ct\n4,30,0.8\n8,250,0.8\n12,600,0.4\n25,600,0.1\n",
        "",
        "never makes over.*another rotor"
    )]
    [InlineData("", "speed,power\n4,100\n12,1700\n25,1700\n", "", "'ct' is missing")]
    [InlineData("", Quiet, ", {name: so2, sound: 90}", "'so2' is empty or taken")]
    [InlineData("", Quiet, ", Full", "'Full' is empty or taken")]
    [InlineData("", Quiet, ", SO3", "SO3 has no sound power")]
    [InlineData("", Quiet, ", {name: stop, sound: 90}", "a stopped turbine has no curves")]
    public void A_mode_that_cannot_be_is_refused(string keys, string curves, string more, string pattern) =>
        Assert.Matches(pattern, Refusal(Sound, Noise, Modes(keys, curves, more)));

    [Fact]
    public void A_mode_may_be_a_column_of_its_types_file_and_has_its_types_air_and_spectrum()
    {
        Write("turbine.csv", "speed,power,ct,SO2\n4,100,0.8,100\n8,900,0.8,850\n12,2000,0.5,1700\n25,2000,0.1,1700\n");

        var type = Read(
            "turbine.sound=[90, 91, 92, 99, 94, 95, 96, 97]",
            "turbine.air_density=1.1",
            "turbine.modes={name: SO2, columns: {power: SO2}, sound: 100}"
        ).Turbine;

        var mode = Assert.Single(type.Modes);
        Assert.Equal(850, mode.Power.At(8 * Math.Cbrt(1.225 / 1.1)), 1e-6);
        Assert.Equal(100, Decibels.Sum(mode.SoundPower), 1e-9);
        Assert.Equal(9, mode.SoundPower[3] - mode.SoundPower[0], 1e-9);
    }

    [Theory]
    [InlineData("limit,night_limit", "", 44, 35, 45)]
    [InlineData("limit,night_limit", ", night: 40", 44, 35, 40)]
    [InlineData("IRW Tag,IRW Nacht", ", night: 40", 44, 35, 40)]
    [InlineData("Limit (day),Limit (night)", ", night: 40", 44, 35, 40)]
    public void A_receptor_has_its_own_night_limit_or_else_the_studys(
        string titles,
        string keys,
        double day,
        double own,
        double other
    )
    {
        var table = Write("houses.csv", $"x,y,{titles}\n0,600,44,35 dB(A)\n900,700,,\n");

        var noise = Read(Sound, $"noise={{receptors: '{table}', limit: 45{keys}}}").Part<NoiseLimits>();

        Assert.Equal([(day, own), (45, other)], noise.Receptors.Select(each => (each.Limit, each.NightLimit.Value)));
        Assert.Equal(1.0 / 3, noise.NightShare);
    }

    [Fact]
    public void A_night_needs_a_limit_and_a_share_of_the_year()
    {
        Assert.Contains("no night limit for 1 receptor", Refusal(Sound, Noise, "noise.night.limit="));
        Assert.Contains("write 33%", Refusal(Sound, Noise, "noise.night.share=33"));
    }

    [Fact]
    public void A_list_of_third_octaves_is_summed_to_octaves()
    {
        var octaves = Read($"turbine.sound=[{string.Join(", ", Enumerable.Range(70, 24))}]").Turbine.SoundPower;

        // Three levels a decibel apart add up to 4.848 dB above the middle one.
        Assert.All(octaves.Index(), each => Assert.Equal(71 + 3 * each.Index + 4.848, each.Item, 0.001));
    }

    [Fact]
    public void A_building_has_the_level_of_the_loudest_point_on_its_outline()
    {
        var file = GeoJson(
            Feature("Polygon", $"[{Square(-50, 500, 100)}]", "\"name\": \"Barn\""),
            Feature("Point", "[0,500]", "\"name\": \"Nearest wall\""),
            Feature("Point", "[0,550]", "\"name\": \"Middle\"")
        );

        var result = Assess(Read(Sound, "layout={x: [0], y: [0]}", $"noise={{receptors: '{file}', limit: 30}}"));

        var levels = NoiseEntry.AllOf(result);
        Assert.Equal(("Barn", 0, 550), (levels[0].Name, levels[0].X, levels[0].Y));
        Assert.Equal(levels[1].LevelDba, levels[0].LevelDba, 1e-9);
        Assert.True(levels[0].LevelDba > levels[2].LevelDba + 0.5);
        Assert.Equal(3, result.Violations.Length);
    }

    [Fact]
    public void A_large_area_among_points_may_be_the_site()
    {
        var file = GeoJson(Feature("Polygon", $"[{Square(-500, -500, 2000)}]"), Feature("Point", "[0,1900]"));

        Assert.Contains("may be the site", Refusal(Sound, $"noise={{receptors: '{file}', limit: 40}}"));
    }

    private static string[] ModesOf(Assessment result) => [.. result.AtNight.Select(result.Models.Night.NameOf)];
}
