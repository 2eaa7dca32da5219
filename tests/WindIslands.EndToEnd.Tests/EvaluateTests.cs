using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests;

public sealed class EvaluateTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task An_exported_case_is_a_study_and_is_never_overwritten()
    {
        Assert.Contains("iea37-16", (await sandbox.Run("cases")).Exited(0).Output);
        (await sandbox.Run("cases", "iea37-16", "--export", "mine")).Exited(0);
        var result = (await sandbox.Run("evaluate", "mine/study.yaml", "--json")).Json();
        Assert.Equal(366941.571, result.GetProperty("aep_mwh").GetDouble(), 0.01);
        Assert.Equal("iea37", result.GetProperty("assumptions").GetProperty("wake.model").GetString());
        (await sandbox.Run("cases", "iea37-36", "--export", "mine")).Exited(2);
    }

    [Fact]
    public async Task An_infeasible_layout_is_scored_and_its_violations_listed()
    {
        sandbox.Write("it's mine.csv", "name;x;y\nA;0;0\nB;100,5;0\n");
        var output = (await sandbox.Run("evaluate", "iea37-16", "--layout", "it's mine.csv", "--set", "name=<b>[red]North & Co")).Exited(0)
            .Output;
        Assert.StartsWith("<b>[red]North & Co", output);
        Assert.Contains("159.5 m too close", output);
    }

    [Fact]
    public async Task Bad_input_is_exit_code_2_and_writes_nothing()
    {
        var outcome = (await sandbox.Run("evaluate", "iea37-16", "--set", "wake.kk=1", "--out", "out", "--json")).Exited(2);
        Assert.Contains("Did you mean 'k'?", outcome.Errors);
        Assert.Empty(outcome.Output);
        Assert.Empty(Directory.GetFileSystemEntries(sandbox.Folder));
    }
}
