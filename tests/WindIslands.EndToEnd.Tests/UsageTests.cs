using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests;

public sealed class UsageTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task An_unknown_command_is_a_usage_error()
    {
        var outcome = (await sandbox.Run("optimise")).Exited(2);
        Assert.Contains("--help", outcome.Errors);
        Assert.Empty(outcome.Output);
    }
}
