using WindIslands.EndToEnd.Tests.Harness;
using WindIslands.Tests;

namespace WindIslands.EndToEnd.Tests.Clusters;

/// <summary>A cluster on loopback, started with no flag. As root the stranger is a real second account.</summary>
public sealed class OtherAccountTests : IDisposable
{
    private const string SetPriv = "/usr/bin/setpriv";
    private const UnixFileMode OpenToAll = (UnixFileMode)0b111_111_111;

    private readonly Trial _trial = new();

    private Sandbox Sandbox => _trial.Sandbox;

    public void Dispose() => _trial.Dispose();

    [Fact]
    public async Task Another_account_is_refused_in_every_role_and_the_owner_is_not()
    {
        var stranger = await ProgramOfAnotherAccount();
        var seed = _trial.StartSeed("--min-nodes", "2");
        await seed.Says("Listening");

        foreach (var role in new[] { "standby --out theirs", "node", "monitor" })
            Assert.Contains("another account", await Refusal(role));
        Assert.Contains("demands a certificate", await Refusal("standby --out theirs --insecure"));
        Assert.False(Path.Exists(Sandbox.PathOf("theirs")));

        await _trial.StartStandby("spare").Says("Standing by");

        async Task<string> Refusal(string role)
        {
            string[] command = [.. stranger, .. Arguments.Of($"{role} --join {_trial.Address}")];
            var program = Sandbox.StartCommand(command, (DataFolder.Variable, Sandbox.PathOf("their-data")));
            return (await program.Ended()).Exited(2).Errors;
        }
    }

    [Fact]
    public async Task A_run_on_its_own_makes_no_identity()
    {
        string[] run = [.. Sandbox.Program, .. Arguments.Of($"run {Trial.Study} --islands 1 --generations 1")];

        (await Sandbox.StartCommand(run, (DataFolder.Variable, Sandbox.PathOf("data"))).Ended()).Exited(0);

        Assert.False(Path.Exists(Sandbox.PathOf("data")));
    }

    /// <summary>The account nobody may be unable to reach root's checkout or runtime, and then root stands in.</summary>
    private async Task<string[]> ProgramOfAnotherAccount()
    {
        if (!OperatingSystem.IsLinux() || !Environment.IsPrivilegedProcess || !File.Exists(SetPriv))
            return Sandbox.Program;

        File.SetUnixFileMode(Sandbox.Folder, OpenToAll);
        string[] asNobody = [SetPriv, "--reuid=65534", "--regid=65534", "--clear-groups", .. Sandbox.Program];
        var canRun = (await Sandbox.StartCommand([.. asNobody, "--version"]).Ended()).ExitCode == 0;
        TestContext.Current.SendDiagnosticMessage($"The stranger is {(canRun ? "nobody" : "root")}.");
        return canRun ? asNobody : Sandbox.Program;
    }
}
