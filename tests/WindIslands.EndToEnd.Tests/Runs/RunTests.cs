using System.Text.Json;
using WindIslands.Cluster.Checkpoints;
using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Runs;

public sealed class RunTests : IDisposable
{
    private readonly Trial _trial = new();

    private Sandbox Sandbox => _trial.Sandbox;

    public void Dispose() => _trial.Dispose();

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task A_timed_run_repeats_by_its_generations_on_one_thread_and_another_seed_differs()
    {
        var timed = (
            await Sandbox.Run("run", Trial.Study, "--out", "timed", "--time", "1s", "--threads", "3", "--json")
        ).Json();
        Assert.Equal("time", timed.GetProperty("stopped_by").GetString());
        string[] again = ["run", Trial.Study, "--generations", $"{_trial.Generations("timed")}", "--threads", "1"];

        (await Sandbox.Run([.. again, "--out", "again"])).Exited(0);
        _trial.AssertSame("timed", "again");

        (await Sandbox.Run([.. again, "--out", "other", "--seed", "2"])).Exited(0);
        Assert.NotEqual(Sandbox.Read("timed/layout.csv"), Sandbox.Read("other/layout.csv"));
    }

    [Fact]
    public async Task The_written_layout_evaluates_to_the_reported_energy_and_is_no_worse_than_the_users()
    {
        var run = (await Sandbox.Run("run", "iea37-16", "--generations", "5", "--json")).Json();
        var written = (
            await Sandbox.Run("evaluate", "iea37-16", "--layout", "results/iea37-16/layout.csv", "--json")
        ).Json();
        var own = (await Sandbox.Run("evaluate", "iea37-16", "--json")).Json();

        Assert.Equal(Energy(_trial.Result("results/iea37-16")), Energy(run));
        Assert.Equal(Energy(run), Energy(written), 1e-6);
        Assert.True(Energy(run) >= Energy(own));
        static double Energy(JsonElement result) => result.GetProperty("aep_mwh").GetDouble();
    }

    [Fact]
    public async Task A_concave_site_with_a_second_parcel_and_an_exclusion_is_filled_to_the_millimetre()
    {
        Sandbox.Write(
            "site.yaml",
            """
            base: iea37-16
            turbines: 24
            layout: null
            site:
              spacing: 300
              boundary:
                polygons:
                  - x: [500000, 502400, 502400, 500800, 500800, 500000]
                    y: [6100000, 6100000, 6100800, 6100800, 6102400, 6102400]
                  - x: [503000, 503700, 503700, 503000]
                    y: [6102000, 6102000, 6102700, 6102700]
              exclusions: {circle: {center: {x: 500200, y: 6100200}, radius: 450}}
            """
        );
        var result = (await Sandbox.Run("run", "site.yaml", "--generations", "8", "--json")).Json();
        (double X, double Y)[] layout =
        [
            .. result
                .GetProperty("per_turbine")
                .EnumerateArray()
                .Select(turbine =>
                    (turbine.GetProperty("x").GetDouble() - 500_000, turbine.GetProperty("y").GetDouble() - 6_100_000)
                ),
        ];

        const double Slack = 0.001;
        Assert.Equal(24, layout.Length);
        Assert.All(layout, (turbine, index) =>
        {
            bool In(double x0, double y0, double x1, double y1) =>
                turbine.X >= x0 - Slack
                && turbine.X <= x1 + Slack
                && turbine.Y >= y0 - Slack
                && turbine.Y <= y1 + Slack;
            Assert.True(In(0, 0, 2400, 800) || In(0, 0, 800, 2400) || In(3000, 2000, 3700, 2700));
            Assert.True(double.Hypot(turbine.X - 200, turbine.Y - 200) >= 450 - Slack);
            Assert.All(layout[..index], other =>
                Assert.True(double.Hypot(turbine.X - other.X, turbine.Y - other.Y) >= 300 - Slack)
            );
        });
        Assert.Contains(layout, turbine => turbine.X > 2900);
    }

    [Fact]
    public async Task Ctrl_C_writes_the_best_layout_so_far()
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux(),
            "A test run in the background ignores SIGINT, and only GNU env can undo that."
        );
        var run = Sandbox.StartCommand([
            "env",
            "--default-signal=INT",
            .. Sandbox.Program,
            "run",
            Trial.Study,
            "--out",
            "run",
            "--time",
            "1h",
        ]);
        await run.Says(@"generation \d+, best");
        run.Signal("INT");

        Assert.Contains("windislands resume run", (await run.Ended()).Exited(130).Errors);
        Assert.Equal("signal", _trial.Result("run").GetProperty("stopped_by").GetString());
        await _trial.AssertAsOneProcess("run");
    }

    [Fact]
    public async Task Two_hundred_and_fifty_six_islands_migrate_round_the_ring()
    {
        string[] args =
        [
            "--islands",
            "256",
            "--algorithm",
            "ga",
            "--generations",
            "1",
            "--set",
            "search.migration.interval=1",
        ];
        (await Sandbox.Run(["run", Trial.Study, "--out", "run", .. args])).Exited(0);
        var moves = File.ReadLines(Sandbox.PathOf("run/migrations.csv"))
            .Skip(1)
            .Select(line => string.Join(',', line.Split(',')[..3]));
        Assert.Equal(Enumerable.Range(0, 256).Select(to => $"1,{(to + 255) % 256},{to}"), moves);
    }

    [Fact]
    public async Task A_run_that_finds_no_feasible_layout_says_so_and_writes_none()
    {
        // Sixty turbines only just fit, and this algorithm starts from random positions.
        var run = await Sandbox.Run(
            "run",
            "iea37-16",
            "--out",
            "run",
            "--algorithm",
            "spea-es",
            "--islands",
            "1",
            "--generations",
            "1",
            "--set",
            "turbines=60"
        );
        Assert.Contains("No feasible layout", run.Exited(1).Errors);
        Assert.False(File.Exists(Sandbox.PathOf("run/layout.csv")));
    }

    [Theory]
    [InlineData("max_generations=7", "generations", 7)]
    [InlineData("stall_seconds=0", "stall", null)]
    public async Task The_algorithms_own_rule_ends_the_run(string rule, string stoppedBy, int? generation)
    {
        var run = await Sandbox.Run(
            "run",
            Trial.Study,
            "--out",
            "run",
            "--algorithm",
            "moga",
            "--time",
            "1h",
            "--set",
            $"search.moga.{rule}",
            "--set",
            "turbines={min: 4, max: 9}",
            "--set",
            "cost={model: mosetti}",
            "--set",
            "objectives=[energy, cost]"
        );
        Assert.Matches(@"archive [2-9], hypervolume 0\.\d", run.Exited(0).Errors);
        Assert.Equal(stoppedBy, _trial.Result("run").GetProperty("stopped_by").GetString());
        if (generation is null)
            return;

        // Resuming does not get past it.
        (await Sandbox.Run("resume", "run", "--generations", "40")).Exited(0);
        Assert.Equal(generation, _trial.Generations("run"));
    }

    [Fact]
    public async Task A_first_generation_that_outlasts_the_time_gives_the_starting_layout_and_says_so()
    {
        // So many islands that their first generation takes most of a minute.
        string[] run =
        [
            "run",
            Trial.Study,
            "--islands",
            "1024",
            "--set",
            "search.memetic.offspring=8",
            "--threads",
            "1",
        ];

        var outcome = await Sandbox.Run([.. run, "--out", "run", "--time", "1ms"]);

        Assert.Contains("not optimised", outcome.Exited(0).Errors);
        Assert.Equal(0, _trial.Generations("run"));
        Assert.True(_trial.Result("run").GetProperty("feasible").GetBoolean());
        Assert.Contains("not optimised", Sandbox.Read("run/result.json"));
        (await Sandbox.Run([.. run, "--out", "again", "--generations", "0"])).Exited(0);
        _trial.AssertSame("run", "again");
    }

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task Resuming_on_a_machine_that_computes_differently_draws_a_warning()
    {
        (await Sandbox.Run("run", Trial.Study, "--out", "run", "--generations", "1")).Exited(0);
        using (var folder = RunFolder.Open(Sandbox.PathOf("run")))
        {
            var saved = folder.Load(Assert.Fail);
            folder.Save(saved with { Proof = new(saved.Proof.Digest + 1, Machine: "an abacus") });
        }

        var moved = await Sandbox.Run("resume", "run", "--generations", "2");
        var stayed = await Sandbox.Run("resume", "run", "--generations", "3");

        Assert.Matches("warning: This machine .* computes differently .*an abacus", moved.Exited(0).Errors);
        Assert.DoesNotContain("warning", stayed.Exited(0).Errors);
    }

    [Theory]
    [InlineData("--time", "soon", "90s")]
    [InlineData("--generations", "-1", "whole number")]
    [InlineData("--listen", "7000", "HOST:PORT")]
    [InlineData("--min-nodes", "2", "--listen")]
    [InlineData("--hocon", "absent.conf", "absent.conf")]
    [InlineData("--certificate", Trial.Study, "windislands certificate")]
    [InlineData("--set", "turbines=900", "fit")]
    public async Task Bad_options_are_refused_before_a_folder_is_made(string option, string value, string advice)
    {
        Assert.Contains(
            advice,
            (await Sandbox.Run("run", Trial.Study, "--out", "run", option, value)).Exited(2).Errors
        );
        Assert.Empty(Directory.GetDirectories(Sandbox.Folder));
    }
}
