using WindIslands.Cluster.Checkpoints;
using WindIslands.Engine.Sweeps;
using WindIslands.Farm;

namespace WindIslands.Engine.Tests;

public sealed class SweepPlanTests
{
    [Theory]
    [InlineData("turbines=[9, 12,16 ]", "9|12|16")]
    [InlineData("turbines=[9, 9, 12,]", "9|12")]
    [InlineData("mix=[{V80: 20, V164: 10}, [V80, V164]]", "{V80: 20, V164: 10}|[V80, V164]")]
    [InlineData("turbine=['a, b.wtg', \"c=d.wtg\", 風😀.wtg, e f.wtg]", "'a, b.wtg'|\"c=d.wtg\"|風😀.wtg|e f.wtg")]
    [InlineData("site.spacing= [3D,\n 400 m]", "3D|400 m")]
    [InlineData("wake=[model: park2, null, k: 1]", "model: park2|null|k: 1")]
    public void A_list_is_split_into_its_values_as_they_were_written(string text, string values) =>
        Assert.Equal(values.Split('|'), Variation.Parse(text).Values);

    [Theory]
    [InlineData("turbines")]
    [InlineData("turbines=")]
    [InlineData("turbines=9")]
    [InlineData("turbines=9,12")]
    [InlineData("turbines=[]")]
    [InlineData("turbines=[9,")]
    [InlineData("turbines=[9] 12")]
    [InlineData("turbines=[9}")]
    [InlineData("turbines=[9], [12]")]
    [InlineData("turbines=[[9]")]
    [InlineData("turbines=['9]")]
    [InlineData("turbines=- 9")]
    [InlineData("=[9]")]
    [InlineData("a,b=[9]")]
    public void Anything_but_a_key_and_a_list_is_refused(string text) => Assert.Null(Variation.Parse(text));

    [Fact]
    public void Every_combination_has_a_folder_named_after_its_values()
    {
        var scenarios = (Plan("mix=[{V80: 2, V164: 1}, V80]", "seed=[7, 8]") with { Scales = [1, 0.9] }).Scenarios();

        Assert.Equal(8, scenarios.DistinctBy(scenario => scenario.Folder).Count());
        Assert.Equal("mix-V80-2-V164-1_seed-7_scale-1", scenarios[0].Folder);
        Assert.Equal("mix-V80_seed-8_scale-0.9", scenarios[^1].Folder);
        Assert.Equal([7, 7, 8, 8, 7, 7, 8, 8], scenarios.Select(scenario => (int)scenario.Seed));
        Assert.Equal(["mix=V80"], scenarios[^1].Overrides);
    }

    [Fact]
    public void Values_that_look_alike_or_like_paths_get_distinct_plain_folders()
    {
        var plan = Plan($"turbine=[a/b, a b, A-B, ../../c, 風, 雨, {new string('x', 300)}]");

        var folders = plan.Scenarios().Select(scenario => scenario.Folder).ToList();

        Assert.Distinct(folders, StringComparer.OrdinalIgnoreCase);
        Assert.All(folders, folder => Assert.Matches(@"^turbine-[\w.-]{1,130}$", folder));
    }

    [Fact]
    public void A_value_in_another_script_has_its_own_folder_whatever_else_is_listed()
    {
        string[] values = ["Север", "север", "風", "雨", "😀", "😁", "Süd", "Söd", new('風', 200)];

        var alone = Array.ConvertAll(values, value => Plan($"name=[{value}]").Scenarios()[0].Folder);

        Assert.Distinct(alone, StringComparer.OrdinalIgnoreCase);
        Assert.Equal(alone, Plan($"name=[{string.Join(',', values)}]").Scenarios().Select(each => each.Folder));
        Assert.StartsWith("name-Север-", alone[0]);
        Assert.All(alone, folder => Assert.InRange(System.Text.Encoding.UTF8.GetByteCount(folder), 1, 255));
    }

    [Theory]
    [InlineData("twice", "turbines=[1]", "turbines=[2]")]
    [InlineData("whole number", "seed=[1, -1]")]
    [InlineData("Use --scale", "scale=[1]")]
    [InlineData("contradicts --islands", "search.islands=[1, 2]")]
    public void A_contradiction_is_refused(string reason, params string[] variations)
    {
        var plan = Plan(variations) with { LastOverrides = ["search.islands=4"] };

        Assert.Contains(reason, Assert.Throws<InputException>(plan.Scenarios).Message);
    }

    [Fact]
    public void Too_many_combinations_are_refused_before_they_are_listed()
    {
        var plan = Plan([.. Enumerable.Range(0, 70).Select(key => $"key{key}=[1, 2]")]);

        Assert.Contains("at most", Assert.Throws<InputException>(plan.Scenarios).Message);
    }

    private static SweepPlan Plan(params string[] variations) =>
        new("iea37-16", [.. variations.Select(Variation.Parse)], Scales: [], Seed: 1, RunLimits.Of(1, time: null));
}
