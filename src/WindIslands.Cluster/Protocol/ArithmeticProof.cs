namespace WindIslands.Cluster.Protocol;

/// <summary>The outcome of a short calculation on a run's study. Machines that agree on it search alike.</summary>
/// <param name="Digest">A hash of every bit of the results.</param>
/// <param name="Machine">
/// The processor, system and runtime in words. It explains a difference, and decides nothing.
/// </param>
internal sealed record ArithmeticProof(ulong Digest, string Machine)
{
    public bool AgreesWith(ArithmeticProof other) => Digest == other.Digest;

    /// <summary>Why the machine of this proof cannot take part in a run.</summary>
    public string ExplainRefusal(ArithmeticProof ofSeedNode) =>
        $"it computes differently from the seed node, and would change the result. It has {Machine}; "
        + $"the seed node has {ofSeedNode.Machine}. Give both the same system and .NET settings, or leave it out";
}
