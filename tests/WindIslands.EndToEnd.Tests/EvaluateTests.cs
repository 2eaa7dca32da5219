using WindIslands.EndToEnd.Tests.Harness;
using WindIslands.Tests;

namespace WindIslands.EndToEnd.Tests;

public sealed class EvaluateTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task An_exported_case_is_a_study_and_is_never_overwritten()
    {
        Assert.Contains("iea37-16", (await _sandbox.Run("cases")).Exited(0).Output);
        (await _sandbox.Run("cases", "iea37-16", "--export", "mine")).Exited(0);
        var result = (await _sandbox.Run("evaluate", "mine/study.yaml", "--json")).Json();
        Assert.Equal(366941.571, result.GetProperty("aep_mwh").GetDouble(), 0.01);
        Assert.Equal("iea37", result.GetProperty("assumptions").GetProperty("wake.model").GetString());
        (await _sandbox.Run("cases", "iea37-36", "--export", "mine")).Exited(2);
    }

    [Fact]
    public async Task An_infeasible_layout_is_scored_and_its_violations_listed()
    {
        _sandbox.Write("it's mine.csv", "name;x;y\nA;0;0\nB;100,5;0\n");
        var output = (
            await _sandbox.Run("evaluate", "iea37-16", "--layout", "it's mine.csv", "--set", "name=<b>[red]North & Co")
        )
            .Exited(0)
            .Output;
        Assert.StartsWith("<b>[red]North & Co", output);
        Assert.Contains("A is 100.5 m from B, and must keep 260 m", output);
    }

    [Fact]
    public async Task Strict_is_exit_code_1_for_an_infeasible_layout_whose_names_keep_to_their_rows()
    {
        _sandbox.Write("close.csv", "name,x,y\n\"A\nB\",0,0\nC,100,0\n");
        var close = await _sandbox.Run(
            "evaluate",
            "iea37-16",
            "--layout",
            "close.csv",
            "--strict",
            "--set",
            "name=\"North\\nBank\""
        );

        Assert.StartsWith("North Bank", close.Exited(1).Output);
        Assert.Contains("A B is 100 m from C", close.Output);
    }

    [Fact]
    public async Task What_windIO_cannot_express_is_said_in_its_file_alone()
    {
        var outcome = await _sandbox.Run(Arguments.Of("evaluate iea37-16 --strict --set cost=mosetti --out out"));

        Assert.DoesNotContain("windIO", outcome.Exited(0).Errors + outcome.Output);
        Assert.StartsWith("# Left out, since windIO cannot express it: the cost", _sandbox.Read("out/windio.yaml"));
    }

    [Fact]
    public async Task Bad_input_is_exit_code_2_and_writes_nothing()
    {
        var outcome = (
            await _sandbox.Run("evaluate", "iea37-16", "--set", "wake.kk=1", "--out", "out", "--json")
        ).Exited(2);
        Assert.Contains("Did you mean 'k'?", outcome.Errors);
        Assert.Empty(outcome.Output);
        Assert.Empty(Directory.GetFileSystemEntries(_sandbox.Folder));
    }

    [Theory(Explicit = true), Trait("Kind", "Slow")]
    [InlineData("iea37-16")]
    [InlineData("examples/north-bank/study.yaml")]
    public async Task A_result_folders_study_scores_its_layout_with_no_other_file(string study)
    {
        var source = Path.HasExtension(study) ? Path.Combine(Repository.Root, study) : study;
        var run = (await _sandbox.Run("run", source, "--generations", "1", "--out", ".", "--json")).Json();

        foreach (var layout in (string[])["layout.csv", "layout.geojson"])
        {
            var scored = (await _sandbox.Run("evaluate", "study.json", "--layout", layout, "--json")).Json();
            Assert.Equal(run.GetProperty("aep_mwh").GetDouble(), scored.GetProperty("aep_mwh").GetDouble(), 1e-6);
            Assert.True(scored.GetProperty("feasible").GetBoolean());
        }

        var changed = await _sandbox.Run("evaluate", "study.json", "--layout", "layout.csv", "--set", "wake=jensen");
        Assert.Contains("only the layout", changed.Exited(2).Errors);
    }

    [Theory]
    [InlineData("{x: [0], y: [0]}")]
    [InlineData("1")]
    public async Task The_written_layout_and_network_give_the_runs_figures(string substations)
    {
        _sandbox.Write(
            "study.yaml",
            $$"""
            base: iea37-16
            layout: {x: [-900, -300, 300, 900, 0], y: [200, 200, 200, 200, -600]}
            turbines: 5
            cables:
              substations: {{substations}}
              types: [{turbines: 1, per_metre: 200, ohms_per_km: 0.4}, {turbines: 3, per_metre: 300, ohms_per_km: 0.1}]
              kilovolts: 20
              landfall: {x: 5000, y: 0, per_metre: 400}
            export_limit: 15 MW
            losses: {availability: 3%}
            uncertainty: {wind: 4%}
            cost: {model: project, per_kw: 1500, yearly_per_kw: 40, discount_rate: 7%, price: 60}
            objectives: lcoe
            """
        );
        var run = (
            await _sandbox.Run("run", "study.yaml", "--islands", "1", "--generations", "2", "--out", "out", "--json")
        ).Json();
        var own = (await _sandbox.Run("evaluate", "study.yaml", "--json")).Json();

        Assert.Equal(own.GetProperty("lcoe").GetDouble(), run.GetProperty("starting_lcoe").GetDouble());
        Assert.Equal(
            1 - run.GetProperty("lcoe").GetDouble() / own.GetProperty("lcoe").GetDouble(),
            run.GetProperty("lcoe_gain").GetDouble(),
            1e-12
        );
        foreach (var study in (string[])["study.yaml", "out/study.json"])
        {
            var scored = (
                await _sandbox.Run(
                    "evaluate",
                    study,
                    "--layout",
                    "out/layout.csv",
                    "--cables",
                    "out/cables.csv",
                    "--json"
                )
            ).Json();
            Assert.All(
                [
                    "feasible",
                    "aep_mwh",
                    "net_aep_mwh",
                    "exceedance",
                    "cable_m",
                    "cable_cost",
                    "cost",
                    "cost_parts",
                    "lcoe",
                    "npv",
                    "substations",
                    "cables",
                ],
                key => Assert.Equal(run.GetProperty(key).GetRawText(), scored.GetProperty(key).GetRawText())
            );
        }
    }
}
