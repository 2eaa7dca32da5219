namespace WindIslands.Cluster.Protocol;

/// <summary>From a sweep's coordinator to a node, at every tick and every change: all that it is to work on.</summary>
/// <param name="Sequence">Rises with each list.</param>
internal sealed record LeaseList(long Sequence, Lease[] Leases) : IMessage
{
    /// <summary>Keeps the message within a frame.</summary>
    public const int MostLeases = 512;
}
