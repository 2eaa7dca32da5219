using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Runs;

/// <summary>--resume names both a study and a folder, and the two may not belong together.</summary>
public sealed class ResumedSweepTests : IDisposable
{
    private const string Resume = "--islands 1 --generations 1 --out out --resume";

    private readonly Trial _trial = new();

    private Sandbox Sandbox => _trial.Sandbox;

    public void Dispose() => _trial.Dispose();

    [Fact]
    public async Task Whatever_would_lose_a_result_is_refused_and_changes_nothing()
    {
        const string Sweep = $"sweep {Trial.Study} {Resume}";
        (await Run($"{Sweep} --vary turbines=[3,4,many]")).Exited(0);

        await AssertRefused($"{Sweep} --vary seed=[1,2]", "varies turbines");
        await AssertRefused($"{Sweep} --vary turbines=[3,5]", "turbines=4");
        await AssertRefused($"sweep iea37-36 {Resume} --vary turbines=[3,4]", "another study");
        await AssertRefused($"{Sweep} --vary turbines=[3,4] --set wake=unknown", "windislands resume out");

        // A value that was refused has no result to lose.
        (await Run($"{Sweep} --vary turbines=[4,3]")).Exited(0);

        Sandbox.Write("out/sweep.csv", Sandbox.Read("out/sweep.csv").Replace(',', ';'));
        await AssertRefused($"{Sweep} --vary seed=[1,2]", "no checkpoint for any");
    }

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task A_scenario_keeps_its_folder_when_a_value_that_looks_alike_is_added()
    {
        const string Sweep = $"sweep {Trial.Study} --set turbines=3 {Resume}";
        (await Run($"{Sweep} --vary name=[a/b]")).Exited(0);

        (await Run($"{Sweep} --vary name=[a+b,a/b]")).Exited(0);

        Assert.Equal(2, Directory.GetDirectories(Sandbox.PathOf("out")).Length);
        Assert.Matches(@"name-a-b-\w{8},a\+b,done.*\n.*,name-a-b,a/b,done", Sandbox.Read("out/sweep.csv"));
    }

    [Fact]
    public async Task An_earlier_releases_sweep_is_guarded_too_and_its_defaults_are_named_as_a_cause()
    {
        Sandbox.CopyFixture("release-1.0.0/sweep", "out");

        await AssertRefused($"sweep iea37-16 {Resume} --vary turbines=[3]", "varies the scale alone");
        await AssertRefused($"sweep iea37-16 {Resume} --scale 0.5", "scale 1");
        await AssertRefused($"sweep iea37-36 {Resume} --scale 1,0.8", "Version 1.0.0 saved it");
        await AssertRefused("run iea37-16 --set wake=unknown --out out/scale-1 --resume", "resume out/scale-1");
    }

    private async Task AssertRefused(string line, string reason)
    {
        var before = Files();
        Assert.Contains(reason, (await Run(line)).Exited(2).Errors);
        Assert.Equal(before, Files());

        (string, string)[] Files() =>
            [
                .. Directory
                    .GetFiles(Sandbox.PathOf("out"), "*", SearchOption.AllDirectories)
                    .Order()
                    .Select(path => (path, File.ReadAllText(path))),
            ];
    }

    private Task<Outcome> Run(string line) => Sandbox.Run(Arguments.Of(line));
}
