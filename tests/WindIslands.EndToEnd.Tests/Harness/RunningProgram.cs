using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace WindIslands.EndToEnd.Tests.Harness;

/// <summary>A child process whose standard error can be waited on while it runs.</summary>
internal sealed class RunningProgram : IDisposable
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(20);

    /// <summary>
    /// The runtime optimises no method until start-up has gone quiet, which in a test's brief run it never does. These
    /// have it optimise the hottest at once, and save a third of the processor's time.
    /// </summary>
    private static readonly (string Name, string Value)[] PromptOptimisation =
    [
        ("DOTNET_TC_CallCountingDelayMs", "0"),
        ("DOTNET_TC_CallCountThreshold", "0x1000"),
    ];

    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly Task _errorsRead;
    private readonly StringBuilder _errors = new();
    private int _matchedUpTo;

    public RunningProgram(string[] command, string folder, (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in PromptOptimisation.Concat(environment))
            start.Environment[name] = value;
        _process = Process.Start(start)!;
        _output = _process.StandardOutput.ReadToEndAsync();
        _errorsRead = ReadErrors();
    }

    /// <summary>How long a wait lasts before the test fails. It guards against a hang, and measures nothing.</summary>
    public TimeSpan Patience { get; set; } = TimeSpan.FromMinutes(3);

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public string Errors
    {
        get
        {
            lock (_errors)
                return _errors.ToString();
        }
    }

    /// <summary>Waits for standard error to match the pattern, somewhere after the previous match.</summary>
    public async Task<Match> Says(string pattern)
    {
        var regex = new Regex(pattern, RegexOptions.Multiline);
        var clock = Stopwatch.StartNew();
        while (true)
        {
            // Noted before matching, so that the program's last line is not missed.
            var isOver = _errorsRead.IsCompleted || clock.Elapsed > Patience;
            if (regex.Match(Errors, _matchedUpTo) is { Success: true } match)
            {
                _matchedUpTo = match.Index + match.Length;
                return match;
            }

            if (isOver)
                Assert.Fail($"The program never said /{pattern}/. It said:\n{Errors}");
            await Task.Delay(PollInterval);
        }
    }

    /// <param name="name">As <c>kill</c> knows it: HUP, INT, TERM, KILL, STOP or CONT.</param>
    public void Signal(string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no POSIX signals.");
        using var kill = Process.Start("sh", ["-c", $"kill -s {name} {Id}"]);
        kill.WaitForExit();
        Assert.True(kill.ExitCode == 0, $"The program had ended before SIG{name}. It said:\n{Errors}");
    }

    public async Task<Outcome> Ended()
    {
        var end = Task.WhenAll(_process.WaitForExitAsync(), _output, _errorsRead);
        if (await Task.WhenAny(end, Task.Delay(Patience)) != end)
            Assert.Fail($"The program did not end. It said:\n{Errors}");
        return new(_process.ExitCode, await _output, Errors);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    private async Task ReadErrors()
    {
        while (await _process.StandardError.ReadLineAsync() is { } line)
        {
            lock (_errors)
                _errors.Append(line).Append('\n');
        }
    }
}
