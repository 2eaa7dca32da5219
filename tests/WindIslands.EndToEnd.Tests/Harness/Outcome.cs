using System.Text.Json;

namespace WindIslands.EndToEnd.Tests.Harness;

/// <summary>How a process ended, with its standard output and standard error.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    /// <summary>Standard output as one JSON value, from a process that succeeded.</summary>
    public JsonElement Json() => JsonElement.Parse(Exited(0).Output);

    /// <summary>Asserts the exit code, and that no stack trace or Akka log line reached the user.</summary>
    public Outcome Exited(int expected)
    {
        Assert.True(ExitCode == expected, $"Expected exit code {expected} but got {ExitCode}.\n{Errors}\n{Output}");
        Assert.DoesNotMatch(@"(?m)^\s+at \S+\(|^\[(DEBUG|INFO|WARNING|ERROR)\]", Errors + Output);
        return this;
    }
}
