namespace WindIslands.Engine.Runs;

/// <summary>The most that a run may be asked for, alike from the command line and from the library.</summary>
internal static class RunBounds
{
    public const int Generations = 2_000_000_000;
    public const int Threads = 4096;
    public const int Nodes = 1000;

    /// <summary>About thirty years.</summary>
    public const double Seconds = 1e9;
}
