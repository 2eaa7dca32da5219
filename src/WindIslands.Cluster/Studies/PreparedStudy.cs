using WindIslands.Cluster.Protocol;
using WindIslands.Search;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Studies;

/// <summary>A study and a random seed, made ready to search.</summary>
/// <exception cref="Farm.InputException">The study cannot be searched.</exception>
internal sealed class PreparedStudy(Study study, ulong seed)
{
    public Study Study { get; } = study;

    public ulong Seed { get; } = seed;

    public Evolution Evolution { get; } = new(study, seed);

    /// <summary>How this machine computes. It is worked out when first asked for, which no actor may do.</summary>
    public ArithmeticProof Proof
    {
        get => field ??= ProofCalculation.Of(Study, Evolution);
        init;
    }
}
