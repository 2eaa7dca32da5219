using System.Text.RegularExpressions;
using WindIslands.EndToEnd.Tests.Harness;
using WindIslands.Tests;

namespace WindIslands.EndToEnd.Tests.Documentation;

/// <summary>
/// Follows the manual in a copy of the checkout, with the tool that it says to install. Only budgets, addresses and
/// the place of installation are changed.
/// </summary>
public sealed class CommandTests : IDisposable
{
    private static readonly string[] Unsourced = [".git", "bin", "obj", "artifacts", "results"];

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact(Explicit = true), Trait("Kind", "Manual")]
    public async Task Every_command_in_the_manual_works()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The commands are for a POSIX shell, and one builds for Linux.");
        CopySources(new(Repository.Root), _sandbox.Folder);

        foreach (var block in Manual.Pages.SelectMany(Manual.ShellBlocks))
        {
            var together = Array.FindAll(block, command => Regex.IsMatch(command, "--listen|--join"));
            foreach (var command in block.Except(together))
                await Follow(command);
            if (together is [var seed, .. var joiners])
                await FormCluster(seed, joiners);
        }
    }

    private static void CopySources(DirectoryInfo from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (var file in from.GetFiles().ExceptBy(Unsourced, file => file.Name))
            file.CopyTo(Path.Combine(to, file.Name));
        foreach (var folder in from.GetDirectories().ExceptBy(Unsourced, folder => folder.Name))
            CopySources(folder, Path.Combine(to, folder.Name));
    }

    private static string Shortened(string command)
    {
        var searches = Regex.IsMatch(command, @"(windislands|--) (run|sweep|resume) |local-cluster");
        var unbudgeted = Regex.Replace(command, @" --(time|generations) \S+", "");
        var generations = command.Contains(" resume ", StringComparison.Ordinal) ? 4 : 2;
        return searches ? $"{unbudgeted} --generations {generations}" : command;
    }

    private async Task Follow(string command)
    {
        // These are the tests and benchmarks themselves, which take hours.
        if (Regex.Match(command, @"^dotnet test|tests/\S+") is { Success: true } check)
        {
            Assert.True(check.Value == "dotnet test" || Path.Exists(_sandbox.PathOf(check.Value)), command);
            return;
        }

        var outcome = await Start(Shortened(command).Replace("--global", "--tool-path tool")).Ended();
        Assert.True(outcome.ExitCode == 0, $"{command}\n{outcome.Errors}\n{outcome.Output}");
    }

    private async Task FormCluster(string seedCommand, string[] joinerCommands)
    {
        var address = $"127.0.0.1:{Trial.FreePort()}";
        var seed = OnLoopback(seedCommand);
        var joiners = Array.ConvertAll(joinerCommands, OnLoopback);
        foreach (var joiner in joiners)
            await joiner.Says("Hosting [1-9]|Standing by|  generation");

        seed.Signal("TERM");
        (await seed.Ended()).Exited(143);

        RunningProgram OnLoopback(string command) => Start(Regex.Replace(command, @"\S+:7000", address));
    }

    private RunningProgram Start(string command)
    {
        TestContext.Current.SendDiagnosticMessage("{0}", command);
        var program = _sandbox.StartCommand(
            ["sh", "-c", $"exec {command}"],
            ("PATH", $"{_sandbox.PathOf("tool")}:{Environment.GetEnvironmentVariable("PATH")}"),
            ("DOTNET_ROOT", Sandbox.DotnetRoot),
            ("PORT", $"{Trial.FreePort()}"),
            // Build servers would outlive the command, and hold its output open.
            ("MSBUILDDISABLENODEREUSE", "1"),
            ("UseSharedCompilation", "false"),
            // The checkout's own build has run them.
            ("RunAnalyzers", "false")
        );
        program.Patience = TimeSpan.FromMinutes(15);
        return program;
    }
}
