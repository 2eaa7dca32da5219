namespace WindIslands.Cluster.Protocol;

/// <summary>Whether a node can take islands. It only ever moves down this list, so a late report can be told.</summary>
internal enum Availability
{
    /// <summary>It is still fetching the study.</summary>
    Preparing,
    Ready,

    /// <summary>It has asked to hand its islands over.</summary>
    Leaving,
}
