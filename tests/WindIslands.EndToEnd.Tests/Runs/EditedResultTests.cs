using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Runs;

public sealed class EditedResultTests : IDisposable
{
    private const string Run = $"run {Trial.Study} --islands 1 --out run --resume --generations";

    private readonly Trial _trial = new();

    private Sandbox Sandbox => _trial.Sandbox;

    public void Dispose() => _trial.Dispose();

    [Fact]
    public async Task A_restart_goes_on_and_keeps_every_edit()
    {
        await Succeeds($"{Run} 1");
        var moved = Edit("run/layout.csv", text => text.Replace(",T1,", ",Mine,"));
        var remarked = Edit("run/windio.yaml", text => $"{text}# checked\n");

        Assert.Contains("layout.kept-1.csv", await Succeeds($"{Run} 2"));
        var saved = Edit("run/layout.csv", text => text.Replace(',', ';'));
        await Succeeds("resume run");

        Assert.Equal(["layout.kept-1.csv", "layout.kept-2.csv", "windio.kept-1.yaml"], KeptIn("run"));
        Assert.Equal([moved, saved, remarked], KeptIn("run").Select(name => Sandbox.Read($"run/{name}")));
        await _trial.AssertAsOneProcess("run", "--islands", "1");
    }

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task A_standby_keeps_an_edit_in_its_own_folder()
    {
        await Succeeds($"run {Trial.Study} --out spare --generations 1");
        var mine = Edit("spare/layout.csv", text => text.Replace(",T1,", ",Mine,"));
        var seed = _trial.StartSeed();
        var standby = _trial.StartStandby("spare");
        await standby.Says("Standing by");
        await seed.Says("  generation [1-9]");

        seed.Signal("TERM");

        Assert.Contains("layout.kept-1.csv", (await standby.Ended()).Exited(0).Errors);
        Assert.Equal(mine, Sandbox.Read($"spare/{Assert.Single(KeptIn("spare"))}"));
    }

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task A_sweep_keeps_an_edit_of_its_table_and_of_a_scenario()
    {
        const string Sweep = $"sweep {Trial.Study} --islands 1 --vary turbines=[4] --out out --resume --generations";
        await Succeeds($"{Sweep} 1");
        var table = Edit("out/sweep.csv", text => text.Replace(',', ';'));
        var history = Edit("out/turbines-4/history.csv", _ => "mine\n");

        Assert.Matches("(?s)history.kept-1.csv.*sweep.kept-1.csv", await Succeeds($"{Sweep} 2"));

        Assert.Equal(table, Sandbox.Read("out/sweep.kept-1.csv"));
        Assert.Equal(history, Sandbox.Read("out/turbines-4/history.kept-1.csv"));
    }

    [Theory(Explicit = true), Trait("Kind", "Slow")]
    [InlineData("release-1.0.0/memetic", 30)]
    [InlineData("release-1.1.0/project", 9)]
    public async Task An_earlier_releases_files_are_told_from_edits(string fixture, int generations)
    {
        Sandbox.CopyFixture(fixture, "untouched");
        Sandbox.CopyFixture(fixture, "edited");
        var mine = Edit("edited/layout.csv", text => text.Replace("T1", "Mine"));

        await Succeeds($"resume untouched --generations {generations}");
        await Succeeds($"resume edited --generations {generations}");

        Assert.DoesNotContain(KeptIn("untouched"), name => name.EndsWith(".csv", StringComparison.Ordinal));
        Assert.DoesNotContain("study.kept-1.json", KeptIn("untouched"));
        Assert.Equal(mine, Sandbox.Read("edited/layout.kept-1.csv"));
    }

    private string Edit(string file, Func<string, string> change)
    {
        var text = change(Sandbox.Read(file));
        Sandbox.Write(file, text);
        return text;
    }

    private IEnumerable<string> KeptIn(string folder) =>
        new DirectoryInfo(Sandbox.PathOf(folder)).GetFiles("*.kept-*").Select(file => file.Name).Order();

    private async Task<string> Succeeds(string line) => (await Sandbox.Run(Arguments.Of(line))).Exited(0).Errors;
}
