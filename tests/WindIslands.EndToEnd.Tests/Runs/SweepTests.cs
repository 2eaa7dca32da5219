using System.Text.Json;
using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Runs;

public sealed class SweepTests : IDisposable
{
    private const string Short = "--islands 2 --generations 6";

    private readonly Trial _trial = new();

    private Sandbox Sandbox => _trial.Sandbox;

    public void Dispose() => _trial.Dispose();

    [Fact]
    public async Task Each_scenario_is_what_run_writes_alone_and_a_bad_one_spoils_no_other()
    {
        const string Cost = "--set cost={model:\tlinear,fixed:\t1000,per_turbine:\t10}";

        var sweep = await Run(
            $"sweep {Trial.Study} --vary turbines=[<b>,200,5] --vary seed=[3] {Cost} {Short} --out out --json"
        );
        (await Run($"run {Trial.Study} {Cost} --set turbines=5 --seed 3 {Short} --out alone")).Exited(0);

        SweepTrial.AssertSameFiles(Sandbox, "alone", "out/turbines-5_seed-3");
        var rows = sweep.Json().GetProperty("scenarios").EnumerateArray().ToArray();
        Assert.Equal(["refused", "refused", "done"], rows.Select(row => row.GetProperty("state").GetString()));
        Assert.Contains("not a whole number", rows[0].GetProperty("note").GetString());
        Assert.Contains("could be fitted", rows[1].GetProperty("note").GetString());
        Assert.Equal(1050, rows[2].GetProperty("cost").GetDouble());
        Assert.Equal(Energy(_trial.Result("alone")), Energy(rows[2]));
        Assert.StartsWith(
            "scale,area_km2,turbines,aep_mwh,efficiency,folder,vary.turbines,vary.seed,state,generations,note,cost,",
            Sandbox.Read("out/sweep.csv")
        );

        var page = Sandbox.Read("out/report.html");
        Assert.Matches(
            $"(?s)<td>&lt;b&gt;</td>.*./turbines-5_seed-3/report.html.*{Energy(rows[2]):N0}.*could be fitted",
            page
        );
    }

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task A_sweep_is_resumed_with_more_values_and_generations_but_not_with_another_study()
    {
        const string Sweep = $"sweep {Trial.Study} --islands 1 --scale 0.9";
        (await Run($"{Sweep} --vary turbines=[4] --generations 2 --out out")).Exited(0);
        var table = Sandbox.Read("out/sweep.csv");

        var other = await Run($"{Sweep} --vary turbines=[4] --generations 4 --out out --resume --seed 2");
        Assert.Contains("another seed", other.Exited(2).Errors);
        Assert.Contains("with --resume", (await Run("resume out")).Exited(2).Errors);
        Assert.Equal(table, Sandbox.Read("out/sweep.csv"));

        var resumed = await Run($"{Sweep} --vary turbines=[3,4] --generations 4 --out out --resume");
        (await Run($"{Sweep} --vary turbines=[3,4] --generations 4 --out whole")).Exited(0);
        Assert.Contains("goes on from generation 2", resumed.Exited(0).Errors);
        SweepTrial.AssertSameFiles(Sandbox, "whole", "out");
    }

    [Fact]
    public async Task A_signal_saves_the_scenario_at_work_and_leaves_the_others_waiting()
    {
        var sweep = Sandbox.Start(
            Arguments.Of($"sweep {Trial.Study} --vary seed=[1,2,3] --time 1h --threads 1 --out out")
        );
        await sweep.Says("scenario 1: generation");

        sweep.Signal("TERM");

        Assert.Contains("--out out --resume", (await sweep.Ended()).Exited(143).Errors);
        Assert.Matches(@"seed-1,1,stopped,[1-9].*\n.*,2,waiting,.*\n.*,3,waiting,", Sandbox.Read("out/sweep.csv"));
    }

    [Theory]
    [InlineData("--vary turbine_count=[3,4]", "turbine_count")]
    [InlineData("--vary turbines=[3, 4]", "in quotes")]
    [InlineData("--vary seed=[3,4] --seed 5", "contradicts")]
    public async Task A_sweep_with_nothing_to_search_is_refused_and_writes_nothing(string options, string reason)
    {
        var outcome = await Run($"sweep {Trial.Study} {options} --out out");

        Assert.Contains(reason, outcome.Exited(2).Errors);
        Assert.False(Path.Exists(Sandbox.PathOf("out")));
    }

    private static double Energy(JsonElement result) => result.GetProperty("aep_mwh").GetDouble();

    private Task<Outcome> Run(string line) => Sandbox.Run(Arguments.Of(line));
}
