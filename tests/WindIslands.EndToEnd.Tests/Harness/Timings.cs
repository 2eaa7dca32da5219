namespace WindIslands.EndToEnd.Tests.Harness;

/// <summary>The HOCON that a <see cref="Trial"/>'s processes are given.</summary>
internal static class Timings
{
    public const string Default = "";

    /// <summary>For tests in which no node is lost, so that a busy machine must not make one look so.</summary>
    public const string Patient = $$"""
        {{Prompt}}
        windislands { lost-after = 2m, rejoin-after = 2m, take-over-after = 2m }
        """;

    /// <summary>For tests that wait until a fault is noticed.</summary>
    public const string Hasty = $$"""
        {{Prompt}}
        windislands { lost-after = 4s, rejoin-after = 6s, take-over-after = 6s }
        """;

    /// <summary>Nothing waits for a checkpoint or for islands, and no node is found slow.</summary>
    private const string Prompt =
        "windislands { probation = 100ms, snapshot-interval = 200ms, checkpoint-interval = 200ms, speed-window = 1h }";
}
