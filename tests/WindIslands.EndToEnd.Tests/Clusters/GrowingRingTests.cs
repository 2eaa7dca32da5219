using System.Text.RegularExpressions;
using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Clusters;

public sealed class GrowingRingTests : IDisposable
{
    private readonly Trial _trial = new();

    public void Dispose() => _trial.Dispose();

    [Fact]
    public async Task A_large_node_that_joins_a_timed_run_gets_islands_and_the_command_repeats_the_run()
    {
        _trial.Sandbox.Write(
            Trial.Study,
            "base: mosetti-a\nsearch: {algorithm: ga, ga: {population: 10}, migration: {interval: 5}}"
        );
        var run = $"run {Trial.Study} --out run --time 1h --threads 2 --listen {_trial.Address}";
        var seed = _trial.Sandbox.Start([.. Arguments.Of(run), .. Trial.Hocon]);
        await seed.Says("on 8 islands");
        await seed.Says("  generation");

        var node = _trial.Sandbox.Start([
            .. Arguments.Of($"node --join {_trial.Address} --threads 14"),
            .. Trial.Hocon,
        ]);
        var generation = (await seed.Says(@"The ring grows from 8 to 16 islands at generation (\d+)")).Groups[1].Value;
        await node.Says("Hosting 14 islands");
        await Trial.Advances(seed);
        seed.Signal("TERM");
        (await seed.Ended()).Exited(143);

        await AssertCommandRepeats("run", $"8,16@{generation}");
        Assert.Contains("the ring grew from 8 islands: to 16", _trial.Sandbox.Read("run/report.html"));
    }

    [Fact]
    public async Task A_run_of_an_earlier_release_gains_islands_and_never_loses_any()
    {
        _trial.Sandbox.CopyFixture("release-1.1.0/ga", "old");
        var (reached, last) = (_trial.Generations("old"), _trial.Generations("old") + 5);

        (await Run($"resume old --islands 5 --generations {last}")).Exited(0);
        var fewer = await Run("resume old --islands 4");

        Assert.Contains("has 5 islands, and a ring only grows", fewer.Exited(2).Errors);
        Assert.Contains($" --islands 2,5@{reached} ", Command("old"));
        Assert.Equal(5, Regex.Count(_trial.Sandbox.Read("old/history.csv"), $"(?m)^{last},"));
        Assert.False(File.Exists(_trial.Sandbox.PathOf("old/history.kept-1.csv")));
    }

    [Fact]
    public async Task Islands_that_a_resumption_added_are_part_of_the_run_its_command_and_its_stored_study()
    {
        const string Start =
            "run mosetti-a --algorithm ga --set search.ga.population=10 --islands 2,3@4 --out run --resume";
        (await Run($"{Start} --generations 6")).Exited(0);
        (await Run("resume run --islands 6 --generations 8")).Exited(0);
        (await Run($"{Start} --generations 60")).Exited(0);

        await AssertCommandRepeats("run", "2,3@4,6@6");
        (await Run("run run/study.json --generations 60 --out stored")).Exited(0);
        _trial.AssertSame("run", "stored");
    }

    private Task<Outcome> Run(string line) => _trial.Sandbox.Run(Arguments.Of(line));

    private string Command(string folder) => _trial.Result(folder).GetProperty("command").GetString();

    private async Task AssertCommandRepeats(string folder, string islands)
    {
        Assert.Contains($" --islands {islands} ", Command(folder));
        (await Run($"{Command(folder)["windislands ".Length..]} --out again")).Exited(0);
        _trial.AssertSame(folder, "again");
    }
}
