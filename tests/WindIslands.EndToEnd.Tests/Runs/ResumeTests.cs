using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Runs;

public sealed class ResumeTests : IDisposable
{
    private readonly Trial _trial = new();

    private Sandbox Sandbox => _trial.Sandbox;

    public void Dispose() => _trial.Dispose();

    [Fact]
    public async Task Twelve_generations_resumed_to_thirty_equal_thirty()
    {
        (await Sandbox.Run("run", Trial.Study, "--out", "whole", "--islands", "2", "--generations", "30")).Exited(0);
        (await Sandbox.Run("run", Trial.Study, "--out", "halves", "--islands", "2", "--generations", "12")).Exited(0);
        File.Delete(Sandbox.PathOf(Trial.Study));

        (await Sandbox.Run("resume", "halves", "--generations", "30")).Exited(0);

        _trial.AssertSame("whole", "halves");
        Assert.Contains(
            "generation 30 already",
            (await Sandbox.Run("resume", "halves", "--generations", "20")).Exited(2).Errors
        );
    }

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task A_folder_with_a_run_is_refused_or_continued_but_never_overwritten()
    {
        string[] run = ["run", Trial.Study, "--out", "run", "--generations"];
        (await Sandbox.Run([.. run, "3", "--resume"])).Exited(0);
        var result = Sandbox.Read("run/result.json");

        Assert.Contains("--resume", (await Sandbox.Run([.. run, "7"])).Exited(2).Errors);
        Assert.Contains(
            "another study",
            (await Sandbox.Run([.. run, "7", "--resume", "--set", "turbines=9"])).Exited(2).Errors
        );
        Assert.Contains("another seed", (await Sandbox.Run([.. run, "7", "--resume", "--seed", "2"])).Exited(2).Errors);
        Assert.Equal(result, Sandbox.Read("run/result.json"));

        const string FarExclusion = "site.exclusions={circle: {center: {x: 3000, y: 0}, radius: 100}}";
        var resumed = await Sandbox.Run([.. run, "7", "--resume", "--set", FarExclusion]);
        Assert.Contains("from generation 3", resumed.Exited(0).Errors);
        File.WriteAllBytes(Sandbox.PathOf("run/checkpoint"), File.ReadAllBytes(Sandbox.PathOf("run/checkpoint"))[..^1]);
        Assert.Contains("damaged", (await Sandbox.Run("resume", "run")).Exited(0).Errors);
        Assert.Equal(7, _trial.Generations("run"));
        await _trial.AssertAsOneProcess("run");
    }

    [Fact]
    public async Task Two_processes_never_share_a_folder()
    {
        var first = Sandbox.Start("run", Trial.Study, "--out", "run", "--time", "1h", "--threads", "1");
        await first.Says("Searching");
        Assert.Contains("in use", (await Sandbox.Run("resume", "run")).Exited(2).Errors);
        Assert.False(first.HasExited);
    }

    [Fact(Explicit = true), Trait("Kind", "Faults")]
    public async Task Ten_kills_at_random_moments_never_leave_a_folder_that_cannot_be_resumed()
    {
        Sandbox.Write(
            "frantic.conf",
            "windislands { stride = 5ms, snapshot-interval = 1ms, checkpoint-interval = 1ms }"
        );
        var random = new Random(20);
        for (var kill = 0; kill < 10; kill++)
        {
            var run = Sandbox.Start(
                "run",
                Trial.Study,
                "--out",
                "run",
                "--resume",
                "--time",
                "1h",
                "--threads",
                "1",
                "--hocon",
                "frantic.conf"
            );

            // Every other kill comes while the run starts, and the rest while it writes checkpoints.
            await run.Says(kill % 2 == 0 ? "Resuming|Searching" : "  generation [1-9]");
            await Task.Delay(random.Next(600), TestContext.Current.CancellationToken);
            run.Signal("KILL");
            Assert.DoesNotContain("warning", (await run.Ended()).Errors);
        }

        Assert.Matches(
            "from generation [1-9]",
            (await Sandbox.Run("resume", "run", "--time", "0.5s")).Exited(0).Errors
        );
        await _trial.AssertAsOneProcess("run");
    }

    [Fact]
    public async Task Repeating_a_run_without_its_limit_keeps_the_budget_that_is_left()
    {
        string[] run = ["run", Trial.Study, "--out", "run", "--islands", "1", "--resume"];
        var first = Sandbox.Start([.. run, "--generations", "123456"]);
        await first.Says("generation [1-9]");
        first.Signal("TERM");
        (await first.Ended()).Exited(143);

        await Sandbox.Start(run).Says("of 123,456");
    }
}
