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
);
