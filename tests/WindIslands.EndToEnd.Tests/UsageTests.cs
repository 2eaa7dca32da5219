using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests;

public sealed class UsageTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task An_unknown_command_is_a_usage_error()
    {
        var outcome = (await _sandbox.Run("optimise")).Exited(2);
        Assert.Contains("--help", outcome.Errors);
        Assert.Empty(outcome.Output);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("resume")]
    [InlineData("node")]
    [InlineData("standby")]
    [InlineData("monitor")]
    [InlineData("certificate")]
    public async Task Help_ends_with_an_example(string command) =>
        Assert.Contains(
            $"Examples:\n  windislands {command} ",
            (await _sandbox.Run(command, "--help")).Exited(0).Output
        );
}
