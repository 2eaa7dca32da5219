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

        Assert.Contains($" --islands 8,16@{generation} ", Command("run"));
        (await Run($"{Command("run")["windislands ".Length..]} --out again")).Exited(0);
        _trial.AssertSame("run", "again");
        Assert.Contains("the ring grew from 8 islands: to 16", _trial.Sandbox.Read("run/report.html"));
    }

    [Fact]
    public async Task A_run_of_an_earlier_release_gains_islands()
    {
        _trial.Sandbox.CopyFixture("release-1.1.0/ga", "old");
        var (reached, last) = (_trial.Generations("old"), _trial.Generations("old") + 5);

        (await Run($"resume old --islands 5 --generations {last}")).Exited(0);

        Assert.Contains($" --islands 2,5@{reached} ", Command("old"));
        Assert.Equal(5, Regex.Count(_trial.Sandbox.Read("old/history.csv"), $"(?m)^{last},"));
        Assert.False(File.Exists(_trial.Sandbox.PathOf("old/history.kept-1.csv")));
    }

    private Task<Outcome> Run(string line) => _trial.Sandbox.Run(Arguments.Of(line));

    private string Command(string folder) => _trial.Result(folder).GetProperty("command").GetString();
}
