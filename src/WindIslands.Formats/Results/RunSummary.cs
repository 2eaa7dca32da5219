namespace WindIslands.Formats.Results;

/// <summary>How a run went, and the command that repeats it.</summary>
internal sealed record RunSummary(
    ulong Seed,
    int Generations,
    long Evaluations,
    double Seconds,
    string StoppedBy,
    string Command,
    string[] Notes
)
{
    /// <summary>The run that a result came from; null where a layout was only evaluated.</summary>
    public static RunSummary? In(ResultDocument result) =>
        result
            is {
                Seed: { } seed,
                Generations: { } generations,
                Evaluations: { } evaluations,
                Seconds: { } seconds,
                StoppedBy: { } stoppedBy,
                Command: { } command,
                Notes: { } notes
            }
            ? new(seed, generations, evaluations, seconds, stoppedBy, command, notes)
            : null;
}
