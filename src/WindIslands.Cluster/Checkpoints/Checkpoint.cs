using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;
using WindIslands.Farm;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>All that is needed to go on with a run, without its input files.</summary>
/// <param name="Command">The command line that names the study, so that results can say how to repeat them.</param>
/// <param name="Seconds">Spent searching up to the snapshot, however often the run was resumed.</param>
internal sealed record Checkpoint(
    Study Study,
    ulong Seed,
    string Command,
    RunLimits RunLimits,
    double Seconds,
    Snapshot Snapshot
)
{
    /// <summary>The version of the program that wrote it. Another may search differently from here on.</summary>
    public string WrittenBy { get; init; } = Product.Version;

    /// <summary>How the machine that wrote it computes. Null in format 1.</summary>
    public ArithmeticProof? Proof { get; init; }

    public static Checkpoint First(PreparedStudy prepared, string command, RunLimits limits)
    {
        var snapshot = Snapshot.First(prepared.Evolution, prepared.Study.Search.Islands);
        return new(prepared.Study, prepared.Seed, command, limits, Seconds: 0, snapshot) { Proof = prepared.Proof };
    }
}
