using System.Text.RegularExpressions;

namespace WindIslands.Formats.Tests;

public sealed partial class FaultListTests : SiteProject
{
    [Fact]
    public void Every_independent_fault_is_told_at_once_and_the_lines_given_settle_them()
    {
        Write("houses.csv", "name,x,y\nMill,0,900\n");
        Write("layout.csv", "x,y,status\n0,0,built\n500,0,planned\n");
        string[] lines =
        [
            "turbine: {file: turbine.csv, diameter: 80, hub_height: 70}",
            "wind: {file: wind.csv, height: 40}",
            "layout: layout.csv",
            "noise: {receptors: {x: [0], y: [900]}}",
            "site:",
            "  exclusions: {file: houses.csv, shape: points, setback: 1.000}",
        ];
        Write("study.yaml", string.Join('\n', lines));

        var message = Refusal();
        Assert.StartsWith("the study has 5 faults.\n1. ", message);
        Assert.Contains("For example, under noise: limit: 40", message);

        foreach (Match answer in WholeLinePattern().Matches(message))
        {
            var line = int.Parse(answer.Groups[1].Value, provider: null) - 1;
            lines[line] = lines[line][..^lines[line].TrimStart().Length] + answer.Groups[2].Value;
        }
        Write("study.yaml", string.Join('\n', lines));
        Assert.Equal(2, Read("noise.limit=40").Layout.Turbines.Count);
    }

    [Fact]
    public void Two_faults_of_one_line_give_one_line_that_settles_both()
    {
        const string Rest = "turbine: {file: turbine.csv, diameter: 80, hub_height: 70}\nlayout: {x: [0], y: [0]}\n";
        Write("rose.csv", "direction,frequency,A,k\n0,0.3,9,2\n120,0.3,9,2\n240,0.3,9,2\n");
        Write("study.yaml", Rest + "wind: {file: rose.csv, height: 40}");

        var lines = WholeLinePattern().Matches(Refusal()).Select(answer => answer.Groups[2].Value).ToList();

        Assert.Equal(2, lines.Count);
        Assert.All(lines, line =>
        {
            Write("study.yaml", Rest + line);
            Assert.Single(Read().Layout.Turbines);
        });
    }

    [Fact]
    public void Faults_in_the_keys_the_turbine_the_wind_and_each_file_do_not_hide_each_other()
    {
        var message = Refusal(
            "turbine.diameter=",
            "wind=absent.csv",
            "search={islands: many, algoritm: ga}",
            $"site.exclusions=[{Write("a.csv", "nothing\n")}, {Write("b.csv", "x,y\n0,zero\n")}]"
        );

        Assert.StartsWith("the study has 6 faults.", message);
        Assert.All(["turbine.diameter", "absent.csv", "'many'", "'algoritm'", "a.csv", "b.csv"], cause =>
            Assert.Contains(cause, message)
        );
    }

    [Theory]
    [InlineData("turbine=", "trubine={file: turbine.csv}")]
    [InlineData("layout=absent.csv", "cables={substations: 1, types: [{turbines: 5}], network: wind.csv}")]
    [InlineData("site.boundary=absent.csv", "pattern=lattice", "site.depth=wind.csv")]
    [InlineData("wind=absent.csv", "wake=turbopark", "site.spacing={along: 5D, across: 3D}")]
    [InlineData("cost={model: project, per_kw: dear}", "objectives=[lcoe]", "budget=5")]
    [InlineData("turbine.diameter=", "layout.type=Other", "noise={receptors: {x: [0], y: [900]}, limit: 40}")]
    public void A_fault_that_follows_from_another_is_not_told(params string[] sets) =>
        Assert.DoesNotContain("faults.", Refusal(sets));

    [GeneratedRegex(@"For example, in .*study.yaml, line (\d+): (.*)")]
    private static partial Regex WholeLinePattern();
}
